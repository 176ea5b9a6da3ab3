import { expect } from 'chai';
import ko from 'knockout';
import { group, validatedObservable } from 'southpaw/plugins/validation';
import { until } from 'southpaw/testing';

const required = (value = '') => ko.observable(value).extend({ required: true });

function remoteField(value: string) {
  const requests: any[] = [];
  const validator = (asked: string) =>
    new Promise<boolean>((resolve, reject) => requests.push({ asked, resolve, reject }));
  return { requests, name: required(value).extend({ validation: { validator, message: 'Taken' } }) };
}

describe('a validated field', () => {
  afterEach(() => (ko.onError = undefined));

  it('is modified by its first change', () => {
    const name = required();
    expect([name.isValid(), name.isModified()]).to.eql([false, false]);
    name('a');
    expect(name.isModified()).to.be.true;
  });

  it('shows an error from elsewhere until the value changes', () => {
    const name = required('a');
    name.setError('No');
    expect([name.error(), name.isValid(), name.isModified()]).to.eql(['No', false, true]);
    name.clearError();
    expect(name.isValid()).to.be.true;
    name.setError('No');
    name('b');
    expect(name.isValid()).to.be.true;
  });

  it('may be a pure computed, which it neither wakes nor counts as modified when first read', () => {
    const source = ko.observable(1);
    const double = ko.pureComputed(() => source() * 2).extend({ max: 3 });
    expect([double.isValid(), double.isModified(), source.getSubscriptionsCount()]).to.eql([true, false, 0]);
    source(2);
    expect([double.isValid(), double.isModified()]).to.eql([false, true]);
  });

  it('is not valid until an async rule answers, and ignores an answer about an older value', async () => {
    const { name, requests } = remoteField('old');
    expect([name.isValidating(), name.isValid(), name.error()]).to.eql([true, false, null]);
    name('new');
    expect(name.isValidating()).to.be.true;
    requests[1].resolve(false);
    await until(() => !name.isValidating());
    requests[0].resolve(true);
    await new Promise((resolve) => setTimeout(resolve));
    expect(name.error()).to.equal('Taken');
    expect(requests.map(({ asked }) => asked)).to.eql(['old', 'new']);
  });

  it('does not ask an async rule while an earlier one fails', () => {
    const { name, requests } = remoteField('');
    expect([name.isValidating(), requests.length]).to.eql([false, 0]);
  });

  it('takes the verdict of an async rule by callback', async () => {
    const validator = (_value: unknown, _params: unknown, done: any) => {
      setTimeout(done, 0, { isValid: false, message: 'Later' });
    };
    const name = ko.observable('a').extend({ validation: { async: true, validator } });
    expect(await until(name.error)).to.equal('Later');
  });

  it('reports an async rule that fails, and asks again when the form is validated', async () => {
    const errors: Error[] = [];
    ko.onError = (error) => errors.push(error);
    const { name, requests } = remoteField('a');
    const form = group([name]);
    const first = form.validate();
    requests[0].reject(new Error('offline'));
    expect(await first).to.be.false;
    expect(name.error()).to.match(/could not be checked/);
    expect(errors.map(String)).to.eql(['Error: An async validation rule failed: offline']);
    const second = form.validate();
    requests[1].resolve(true);
    expect(await second).to.be.true;
  });
});

describe('a validation group', () => {
  it('gathers the errors of a form, fields declared after it included', () => {
    class Form {
      errors = ko.validation.group(this);
      name = required();
      age = ko.observable(1).extend({ min: 18 });
      note = ko.observable('');
    }
    const form = new Form();
    expect(form.errors()).to.eql(['This field is required.', 'Enter 18 or more.']);
    form.name('a');
    form.age(20);
    expect([form.errors(), form.errors.isValid()]).to.eql([[], true]);
  });

  it('does not let a server’s message block the next try', async () => {
    const [user, password] = [required('an'), required('secret')];
    const errors = group([user, password]);
    password.setError('Wrong name or password.');
    user('ann');
    expect([await errors.validate(), password.error()]).to.eql([true, null]);
  });

  it('shows and hides all messages', () => {
    const errors = group([required(), required('a')]);
    expect(errors.isAnyMessageShown()).to.be.false;
    errors.showAllMessages();
    expect(errors.isAnyMessageShown()).to.be.true;
    errors.showAllMessages(false);
    expect(errors.isAnyMessageShown()).to.be.false;
  });

  it('follows nested rows only when deep, and survives cycles', () => {
    const order: any = { lines: ko.observableArray() };
    order.errors = group(order, { deep: true });
    order.canSave = ko.pureComputed(() => order.errors.isValid());
    const seen: boolean[] = [];
    order.canSave.subscribe((value: boolean) => seen.push(value));
    order.lines.push({ order, sku: required() });
    expect(group(order)()).to.eql([]);
    order.lines.pop();
    expect(seen).to.eql([false, true]);
  });

  it('comes with validatedObservable, and follows a new model', () => {
    const model = validatedObservable({ name: required() });
    expect(model.isValid()).to.be.false;
    model({ name: required('a') });
    expect([model.isValid(), model.errors()]).to.eql([true, []]);
  });
});
