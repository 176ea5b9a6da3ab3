import { expect } from 'chai';
import { setLanguage } from 'southpaw/i18n';
import { sortItems } from './sorting';

describe('data-table’s order', () => {
  afterEach(() => setLanguage());

  const columns: [what: string, ascending: unknown[], locale?: string][] = [
    ['amounts that came as text', ['-20.00', '-3.50', '0.125', '.3', '0.5', '+2', '12.00', '1e3']],
    ['numbers beside text', [-5, '−4.5', 0, '0.25', 0.3, '10', 'n/a', 'unknown']],
    ['prices and measures', ['-$3', '0.25 kg', '$0.50', '999', '1,200.50', '$1,300']],
    ['a locale’s decimal comma', ['-2,5', '0,125', '0.3', '0,5', '999', '1.200,50'], 'de'],
    ['house numbers', ['2', '9', '9a', '10']],
    ['versions', ['1.2.0', '1.9.3', '1.10.0', '2.0.0']],
    ['ids past the precision of a number', ['9007199254740992', '9007199254740993', '10000000000000000']],
    ['days', ['2030-12-31', '2031-02-01', '2031-10-01']],
    ['dates', [new Date(-5), new Date(7), new Date(1e12)]],
    ['a locale’s alphabet', ['a', 'z', 'ä'], 'sv'],
  ];
  for (const [what, ascending, locale = 'en'] of columns) {
    it(`suits ${what}`, () => {
      setLanguage(locale);
      const sorted = (values: unknown[], descending: boolean) =>
        sortItems(values, { key: (value) => value, descending });
      expect(sorted([' ', ...ascending.toReversed()], false)).to.eql([...ascending, ' ']);
      expect(sorted([null, ...ascending], true)).to.eql([...ascending.toReversed(), null]);
    });
  }
});
