import { expect } from 'chai';
import ko from 'knockout';
import { formatNumber, setLanguage } from 'southpaw/i18n';
import { parseNumber } from 'southpaw/plugins/form';
import { track } from 'southpaw/plugins/track';
import { group } from 'southpaw/plugins/validation';
import { fill, mountMarkup, unmount } from 'southpaw/testing';

describe('parseNumber', () => {
  afterEach(() => setLanguage());

  const cases: [locale: string, numbers: Record<string, number | null>, mistakes: string[]][] = [
    [
      'en',
      { '1,000.5': 1000.5, ' -.5 ': -0.5, '+007': 7, '12.': 12, '1 000': 1000, '１２．５': 12.5, '-0': 0, ' ': null },
      ['1,5', '1,00', '0,500', ',500', '1,', '1.2.3', '1e3', '0x10', '12 kg', '2²', '-', '.', '9007199254740993'],
    ],
    ['de', { '1.000': 1000, '1,000': 1, '1.234.567,80': 1234567.8 }, ['1.5', '0.500', '1,000.50', '12.34', '1. 000']],
    ['fr', { '1 000,5': 1000.5, '1\u00a0000': 1000 }, ['1.500', '1 5']],
    ['de-CH', { "1'000.5": 1000.5, '1’000': 1000 }, ['1,5']],
    ['es', { '1.000': 1000 }, ['1.5']],
    ['en-IN', { '12,34,567': 1234567, '1,234,567': 1234567 }, ['12,34']],
    ['ar-EG', { '١٢٫٥': 12.5, '12.5': 12.5 }, ['١٢٫٥٫٥']],
  ];
  for (const [locale, numbers, mistakes] of cases) {
    it(`reads numbers in ${locale}, and takes no mistake for a number`, () => {
      setLanguage(locale);
      for (const [text, number] of Object.entries(numbers)) expect(parseNumber(text), text).to.equal(number);
      for (const text of mistakes) expect(parseNumber(text), text).to.be.NaN;
    });
  }

  it('reads back what each language writes', () => {
    for (const locale of 'en de fr sv pl de-AT pt-PT hi bn fa he ar-EG ja my'.split(' ')) {
      setLanguage(locale);
      for (const number of [0, -1, 1000, -1234567.891, 0.1 + 0.2, 1e-7, Number.MAX_SAFE_INTEGER]) {
        expect(parseNumber(formatNumber(number, { maximumFractionDigits: 20 })), locale).to.equal(number);
      }
    }
  });
});

describe('numberInput', () => {
  beforeEach(() => setLanguage('de'));
  afterEach(() => setLanguage());

  async function showInput(model: object, more = '') {
    const host = await mountMarkup(`<input data-bind="numberInput: amount, ${more}">`, model);
    const input = host.querySelector('input')!;
    return { input, leave: () => input.dispatchEvent(new FocusEvent('blur')) };
  }

  it('gives the rules a number, so that a thousand is above five hundred', async () => {
    const amount = ko.observable(1).extend({ max: 500.5 });
    fill((await showInput({ amount })).input, '1.000');
    expect([amount(), amount.error()]).to.eql([1000, 'Enter 500,5 or less.']);
  });

  it('leaves text alone while it is typed, and tidies it on leaving', async () => {
    const amount = ko.observable<number | null>(0);
    const { input, leave } = await showInput({ amount }, 'numberFormat: { minimumFractionDigits: 2 }');
    expect(input.value).to.equal('0,00');
    fill(input, '1234,');
    expect([input.value, amount()]).to.eql(['1234,', 1234]);
    leave();
    expect(input.value).to.equal('1.234,00');
    fill(input, '');
    expect(amount()).to.equal(null);
  });

  it('follows the model and the language, without rounding or writing back', async () => {
    const amount = ko.observable(1);
    const { input } = await showInput({ amount });
    fill(input, '1,234');
    setLanguage('en');
    expect([input.value, amount()]).to.eql(['1.234', 1.234]);
    amount(1234.56789);
    expect(input.value).to.equal('1,234.56789');
  });

  it('keeps text that is no number, and makes even a field with no rules invalid until the model is set', async () => {
    const amount = ko.observable<number | null>(1);
    const errors = group({ amount });
    const isValid = ko.computed(() => errors.isValid());
    const { input, leave } = await showInput({ amount });
    fill(input, '1.5');
    leave();
    expect([input.value, amount(), isValid(), errors()]).to.eql(['1.5', null, false, ['Enter a number.']]);
    expect([input.ariaInvalid, input.checkValidity()]).to.eql(['true', false]);
    amount(2);
    expect([input.value, isValid(), input.ariaInvalid, input.checkValidity()]).to.eql(['2', true, null, true]);
    fill(input, 'x');
    unmount();
    expect(isValid()).to.be.true;
  });

  it('writes to a tracked property and to a plain one', async () => {
    for (const model of [track({ amount: 1 }), { amount: 1 }]) {
      const { input } = await showInput(model);
      fill(input, '2,5');
      expect(model.amount).to.equal(2.5);
      fill(input, '2,5x');
      expect([model.amount, input.value, input.ariaInvalid]).to.eql([null, '2,5x', 'true']);
    }
  });

  it('refuses type="number"', async () => {
    const error = await mountMarkup('<input type="number" data-bind="numberInput: 1">').catch(String);
    expect(error).to.include('needs a text field');
  });
});
