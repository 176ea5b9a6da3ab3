import { expect } from 'chai';
import ko from 'knockout';
import { formatDate, formatNumber, locale, setLanguage, t } from 'southpaw/i18n';

describe('i18n', () => {
  afterEach(() => setLanguage());

  it('gives the English text where there is no translation', () => {
    setLanguage('de', { Save: 'Speichern' });
    expect([t('Save'), t('Cancel'), t('constructor')]).to.eql(['Speichern', 'Cancel', 'constructor']);
  });

  it('fills gaps literally and once, and leaves other braces alone', () => {
    expect(t('{a} {b} {toString}', { a: '$& {b}', b: 'x' })).to.equal('$& {b} x {toString}');
  });

  it('writes numbers as the locale does, and hands them to a function as they are', () => {
    setLanguage('de', { '{count} rows': ({ count }) => (count === 1 ? 'Eine Zeile' : 'Zeilen') });
    expect([t('{count}', { count: 1234.5 }), t('{count} rows', { count: 1 })]).to.eql(['1.234,5', 'Eine Zeile']);
  });

  it('updates what is showing, and tells the browser the language', () => {
    const text = ko.computed(() => t('Save'));
    setLanguage('fr', { Save: 'Enregistrer' });
    expect([text(), locale(), document.documentElement.lang]).to.eql(['Enregistrer', 'fr', 'fr']);
    text.dispose();
  });

  it('formats numbers and dates in the language, and follows a change of it', () => {
    const text = ko.pureComputed(
      () => `${formatNumber(1234.5, { style: 'currency', currency: 'EUR' })} ${formatDate(new Date(2031, 4, 12))}`,
    );
    setLanguage('en-US');
    expect(text()).to.equal('€1,234.50 5/12/2031');
    setLanguage('de');
    expect(text()).to.equal('1.234,50\u00a0€ 12.5.2031');
  });

  it('shows a day as that day in every time zone, and a moment on the clock of the zone', () => {
    setLanguage('de');
    const zone = { timeZone: 'America/Los_Angeles' };
    expect([formatDate('2031-05-12', zone), formatDate('2031-05-12T01:00Z', zone)]).to.eql(['12.5.2031', '11.5.2031']);
  });

  it('formats a missing value as nothing, and 0 as a number', () => {
    setLanguage('en');
    expect([null, undefined, 0].map((value) => formatNumber(value))).to.eql(['', '', '0']);
    expect([null, undefined, '', 'soon'].map((value) => formatDate(value))).to.eql(['', '', '', 'soon']);
  });

  it('refuses a malformed locale, and keeps the language', () => {
    expect(() => setLanguage('de_DE', { Save: 'Speichern' })).to.throw(RangeError);
    expect([t('Save'), locale()]).to.eql(['Save', undefined]);
  });
});
