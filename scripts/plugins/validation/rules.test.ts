import { expect } from 'chai';
import ko from 'knockout';
import { setLanguage } from 'southpaw/i18n';
import { registerExtenders, rules } from 'southpaw/plugins/validation';

const field = (value: unknown, options: object): any => ko.observable(value).extend(options);

describe('validation rules', () => {
  afterEach(() => setLanguage());

  const cases: [options: object, valid: unknown[], invalid: unknown[]][] = [
    [{ required: true }, ['a', 0, false, [1]], ['', '  ', null, undefined, []]],
    [{ required: false }, ['', null], []],
    [{ minLength: 2 }, ['ab', '', null, [1, 2], 10], ['a', [1], 5]],
    [{ maxLength: 2 }, ['ab', ''], ['abc', [1, 2, 3]]],
    [{ min: 2 }, [2, '10', ''], [1, '1.9', 'two', 0, NaN]],
    [{ min: 0, max: 0 }, [0, '0'], [-1, 1]],
    [{ max: 9 }, [9, '-1'], ['10', 'nine']],
    [{ min: '2024-02' }, ['2024-02', '2025-01'], ['2024-01']],
    [{ max: new Date('2024-02-01') }, ['2024-02-01', new Date(0)], ['2024-02-02', 'never']],
    [
      { min: new Date(2031, 4, 12, 15, 30) },
      ['2031-05-12', '2031-05', '2031-05-12T15:30'],
      ['2031-05-11', '2031-05-12T15:29'],
    ],
    [
      { max: new Date(2031, 4, 12) },
      ['2031-05-12', '2031-05-12T23:59', new Date(2031, 4, 12, 9, 1)],
      ['2031-05-13', '2031-06'],
    ],
    [{ min: '2031-05-12' }, [new Date(2031, 4, 12), new Date('2031-05-12')], [new Date(2031, 4, 11, 23, 59), 'soon']],
    [{ min: '09:30' }, ['09:30', '17:00'], ['09:29']],
    [{ min: '', max: ' ', maxLength: '', pattern: '' }, ['2031-05-12', -1, 1], []],
    [{ min: NaN, max: new Date('') }, ['2031-05-12', -1], []],
    [{ pattern: '^[A-Z]+$' }, ['AB', ''], ['Ab']],
    [{ pattern: /a/g }, ['a', 'a', 'a'], ['b']],
    [{ email: true }, ['a+b@example.org'], ['a@b', 'a b@example.org', 'a@example..org', '@example.org']],
    [{ number: true }, ['1', '-1.5', '.5', '1e3', 2], ['1,5', 'Infinity', '0x10', '1.2.3']],
    [{ digit: true }, ['007'], ['-1', '1.5']],
    [{ equal: true }, [true], [false, '']],
    [{ notEqual: 'x' }, ['y'], ['x']],
  ];
  for (const [options, valid, invalid] of cases) {
    it(`judges values by ${Object.entries(options).join(' and ')}`, () => {
      for (const value of valid) expect(field(value, options).error(), String(value)).to.equal(null);
      for (const value of invalid) expect(field(value, options).error(), String(value)).to.be.a('string');
    });
  }

  it('gives the message of the first rule that fails, across calls of extend', () => {
    const name = field('', { required: true }).extend({ minLength: 3 });
    expect(name.error()).to.equal('This field is required.');
    name('ab');
    expect([name.error(), name.isValid()]).to.eql(['Enter at least 3 characters.', false]);
    name('abc');
    expect([name.error(), name.isValid()]).to.eql([null, true]);
  });

  it('follows observable params and onlyIf', () => {
    const password = ko.observable('a');
    const isAsked = ko.observable(true);
    const again = field('b', { equal: { params: password, onlyIf: isAsked } });
    expect(again.isValid()).to.be.false;
    isAsked(false);
    expect(again.isValid()).to.be.true;
    isAsked(true);
    password('b');
    expect(again.isValid()).to.be.true;
  });

  it('takes a message with or without params, and puts the params in literally', () => {
    expect(field('', { required: { message: 'Who?' } }).error()).to.equal('Who?');
    expect(field('', { equal: { params: '$&', message: 'Type {0}' } }).error()).to.equal('Type $&');
    expect(field(1, { min: { params: 2, message: (min: number) => `< ${min}` } }).error()).to.equal('< 2');
  });

  it('runs custom validators, which may give their own message', () => {
    const number = field(3, {
      validation: [
        { validator: (value: number, divisor: number) => value % divisor === 0, params: 2, message: 'Not by {0}' },
        { validator: (value: number) => value < 10 || `${value} is too big` },
      ],
    });
    expect(number.error()).to.equal('Not by 2');
    number(12);
    expect(number.error()).to.equal('12 is too big');
    number(8);
    expect(number.error()).to.equal(null);
  });

  it('makes an extender of a rule that is added', () => {
    ko.validation.rules.startsWith = { validator: (value: any, start) => value.startsWith(start), message: 'Not {0}…' };
    registerExtenders();
    expect(field('b', { startsWith: 'a' }).error()).to.equal('Not a…');
    delete rules.startsWith;
    delete ko.extenders.startsWith;
  });

  it('refuses a custom rule with no validator', () => {
    expect(() => field('', { validation: () => true })).to.throw('got no validator');
  });

  it('follows the app’s language, without asking a validator again', () => {
    let runs = 0;
    const fields = [
      field('a', { minLength: 3 }),
      field('2031-05-11', { min: new Date('2031-05-12') }),
      field('a', { validation: { validator: () => (runs++, false), message: 'Taken' } }),
    ];
    const errors = ko.computed(() => fields.map((each) => each.error()));
    setLanguage('de', {
      'Enter at least {0} characters.': 'Mindestens {0}',
      'Enter {0} or more.': 'Ab {0}',
      Taken: 'Vergeben',
    });
    expect([errors(), runs]).to.eql([['Mindestens 3', 'Ab 12.5.2031', 'Vergeben'], 1]);
    errors.dispose();
  });

  it('leaves destroyed rows out of a group, also where the mark is observable', () => {
    const row = (more = {}) => ({ name: field('', { required: true }), ...more });
    const isGone = ko.observable(false);
    const rows = ko.observableArray([row(), row({ _destroy: isGone }), null]);
    const errors = ko.validation.group({ rows, selected: rows()[0] }, { deep: true });
    const counts = [() => {}, () => rows.destroy(rows()[0]), () => isGone(true)].map((act) => (act(), errors().length));
    expect(counts).to.eql([2, 1, 0]);
  });
});
