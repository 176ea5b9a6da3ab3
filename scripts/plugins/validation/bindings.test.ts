import { expect } from 'chai';
import ko from 'knockout';
import { track } from 'southpaw/plugins/track';
import { group } from 'southpaw/plugins/validation';
import { mountMarkup, unmount } from 'southpaw/testing';

const markup = `
  <input class="form-control" aria-describedby="hint" data-bind="textInput: name, validationElement: name">
  <!-- ko if: hasMessage --><p data-bind="validationMessage: name"></p><!-- /ko -->`;

describe('the validation bindings', () => {
  async function mountField(limit = ko.observable(2)) {
    const name = ko.observable('').extend({ required: true, minLength: { params: limit, message: '<b>{0}</b>' } });
    const hasMessage = ko.observable(true);
    const host = await mountMarkup(markup, { name, hasMessage });
    return { name, hasMessage, input: host.querySelector('input')!, message: host.querySelector('p')! };
  }

  it('stay quiet until the field is modified', async () => {
    const { input, message } = await mountField();
    expect([input.className, input.ariaInvalid, input.ariaRequired]).to.eql(['form-control', null, 'true']);
    expect([message.className, message.textContent]).to.eql(['invalid-feedback', '']);
  });

  it('set the classes and ARIA, and show the message as text', async () => {
    const { name, input, message } = await mountField();
    name('a');
    expect([input.className, input.ariaInvalid]).to.eql(['form-control is-invalid', 'true']);
    expect([message.className, message.textContent]).to.eql(['invalid-feedback d-block', '<b>2</b>']);
    name('ab');
    expect([input.className, input.ariaInvalid, message.textContent]).to.eql(['form-control is-valid', null, '']);
  });

  it('describe the control with its message for as long as that is there', async () => {
    const { input, message, hasMessage } = await mountField();
    expect(input.getAttribute('aria-describedby')).to.equal(`hint ${message.id}`);
    hasMessage(false);
    expect(input.getAttribute('aria-describedby')).to.equal('hint');
  });

  it('follow an expression to another field', async () => {
    const fields = [0, 1].map(() => ko.observable('').extend({ required: true }));
    const chosen = ko.observable(0);
    const host = await mountMarkup(
      '<input data-bind="validationElement: fields[1]"><p data-bind="validationMessage: fields[chosen()]"></p>',
      { fields, chosen },
    );
    expect(host.firstElementChild!.getAttribute('aria-describedby')).to.equal(null);
    chosen(1);
    expect(host.firstElementChild!.getAttribute('aria-describedby')).to.equal(host.lastElementChild!.id);
  });

  it('leave no subscription behind', async () => {
    const limit = ko.observable(2);
    const { name } = await mountField(limit);
    name('a');
    expect(limit.getSubscriptionsCount()).to.equal(1);
    unmount();
    expect([limit.getSubscriptionsCount(), name.getSubscriptionsCount('change')]).to.eql([0, 0]);
  });

  it('find the observable behind a tracked property', async () => {
    const model = track({ name: ko.observable('a').extend({ required: true }) as any, hasMessage: true });
    const host = await mountMarkup(markup, model);
    model.name = '';
    expect([host.querySelector('input')!.ariaInvalid, host.innerText.trim()]).to.eql([
      'true',
      'This field is required.',
    ]);
    expect(group(model)()).to.eql(['This field is required.']);
  });

  it('refuse what is not observable', async () => {
    const error = await mountMarkup(markup, { name: 'Ann' }).catch(String);
    expect(error).to.contain('validationElement needs an observable or a tracked property, but got Ann');
  });
});
