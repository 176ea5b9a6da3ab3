import { expect } from 'chai';
import fc from 'fast-check';
import ko from 'knockout';
import { listen } from 'southpaw/pubsub';
import { button, fill, mountMarkup, textsOf, unmount, until } from 'southpaw/testing';
import { forAllAsync } from '../../../scripts/test-support/random';
import { failures } from './on-demand';

const tag = (params: string, save = 'save') => `<click-to-edit params="${params}, save: ${save}"></click-to-edit>`;

/** The ways in which a detail pane gets from one record to the next. With `plain`, only `save` can store a name. */
const panes: Record<string, { markup: string; plain?: boolean; refetches?: boolean }> = {
  'a new observable in params': { markup: tag('value: picked().name') },
  with: {
    markup: `<div data-bind="with: picked">${tag('value: name', '$parent.save')}</div>`,
  },
  'a writable computed': { markup: tag('value: pickedName') },
  'a param that is handed on': { markup: '<test-pane params="name: picked().name, save: save"></test-pane>' },
  'a plain value': { markup: tag('value: picked().name'), plain: true, refetches: true },
  'a plain value at an index': { markup: tag('value: people()[index()].name'), plain: true, refetches: true },
  'a plain value, inside with': {
    markup: `<div data-bind="with: picked">${tag('value: name', '$parent.save')}</div>`,
    plain: true,
    refetches: true,
  },
  'a key': { markup: tag('value: picked().name, key: picked().id'), refetches: true },
  'a key, inside with': {
    markup: `<div data-bind="with: picked">${tag('value: name, key: id', '$parent.save')}</div>`,
    plain: true,
    refetches: true,
  },
};

ko.components.register('test-pane', { template: tag('value: name') });

/** Lets components render and promises settle, all of which takes only microtasks. */
async function settle() {
  for (let turn = 0; turn < 20; turn++) await null;
}

async function showPane({ markup, plain }: (typeof panes)[string]) {
  // Equal names, so that a change of record cannot be told by the value.
  const person = (id: number, name = '') => ({ id, name: plain ? name : ko.observable(name) });
  const people = ko.observable([1, 2, 3].map((id) => person(id)));
  const index = ko.observable(0);
  const picked = ko.pureComputed(() => people()[index()]);
  const names = () => people().map(({ name }) => ko.unwrap(name));
  const refetch = (fresh = names()) => people(fresh.map((name, at) => person(at + 1, name)));
  const requests: { at: number; text: string; answer: (succeeds: boolean) => void }[] = [];
  const save = async (text: string) => {
    const at = index();
    if (!(await new Promise((answer) => requests.push({ at, text, answer })))) throw new Error('offline');
    if (plain) refetch(names().map((name, each) => (each === at ? text : name)));
  };
  const pickedName = ko.pureComputed({
    read: () => ko.unwrap(picked().name),
    write: (text) => (picked().name as ko.Observable)(text),
  });
  const host = await mountMarkup(markup, { people, index, picked, pickedName, save });
  return { host, index, names, refetch, requests };
}

const action = fc.tuple(
  fc.constantFrom('pick', 'pick', 'type', 'type', 'save', 'save', 'cancel', 'succeed', 'fail', 'refetch'),
  fc.nat(2),
);

describe('click-to-edit, while the record changes', () => {
  before(() => failures.load());

  for (const [how, pane] of Object.entries(panes)) {
    it(`keeps each edit with its record, through ${how}`, () =>
      forAllAsync(fc.array(action, { maxLength: 30, size: 'max' }), 25, async (actions) => {
        unmount();
        const { host, index, names, refetch, requests } = await showPane(pane);
        const model = [0, 1, 2].map(() => ({ name: '', draft: undefined as string | undefined, saving: false }));
        const input = () => host.querySelector('input');

        for (const [step, [name, number]] of actions.entries()) {
          const shown = model[index()];
          const isEditable = shown.draft !== undefined && !shown.saving;
          if (name === 'pick') index(number);
          else if (name === 'type' && !shown.saving) {
            host.querySelector<HTMLElement>('.edit-text')?.click();
            fill(input()!, (shown.draft = `text ${step}`));
          } else if (name === 'save' && isEditable) {
            button(host, 'Save').click();
            shown.saving = true;
            expect(requests.at(-1)).to.include({ at: index(), text: shown.draft });
          } else if (name === 'cancel' && isEditable) {
            button(host, 'Cancel').click();
            shown.draft = undefined;
          } else if ((name === 'succeed' || name === 'fail') && requests.length) {
            const [{ at, text, answer }] = requests.splice(number % requests.length, 1);
            answer(name === 'succeed');
            Object.assign(model[at], { saving: false }, name === 'succeed' && { name: text, draft: undefined });
          } else if (name === 'refetch' && pane.refetches && (pane.plain || !requests.length)) refetch();
          await settle();

          const { name: text, draft } = model[index()];
          expect(names()).to.eql(model.map((each) => each.name));
          expect(input()?.value).to.equal(draft);
          if (draft === undefined) expect(textsOf(host, 'button')).to.eql([text || 'Empty']);
        }
        // Or the toasts of these edits would reach a later test.
        for (const at of model.keys()) {
          index(at);
          await settle();
          for (const { answer } of requests.splice(0)) answer(true);
          await settle();
          if (input()) button(host, 'Cancel').click();
        }
      }));
  }

  it('keeps the text and the focus in a keyed row through a refetch and a reorder', async () => {
    const fetch = (...ids: number[]) => ids.map((id) => ({ id, name: `Name ${id}` }));
    const people = ko.observable(fetch(1, 2));
    const row = tag('value: name', '() => {}');
    const host = await mountMarkup(`<div data-bind="foreach: { data: people, key: 'id' }">${row}</div>`, { people });
    button(host, 'Name 1').click();
    fill(host.querySelector('input')!, 'Ada');
    people(fetch(3, 2, 1));
    await settle();
    const input = host.querySelector('input')!;
    expect([input.value, document.activeElement === input]).to.eql(['Ada', true]);
    button(host, 'Save').click();
    await settle();
    expect(textsOf(host, 'button')).to.eql(['Name 3', 'Name 2', 'Ada']);
  });

  it('says what was typed when its record leaves, and when its save fails after that', async () => {
    const toasts: string[] = [];
    const listening = listen('toast', (text, kind) => void toasts.push(`${kind}: ${text}`));
    const { host, index, requests } = await showPane(panes['with']);
    button(host, 'Empty').click();
    fill(host.querySelector('input')!, 'Ada');
    index(1);
    await until(() => toasts.length);
    index(0);
    await settle();
    expect(document.activeElement).to.equal(host.querySelector('input'));
    button(host, 'Save').click();
    index(1);
    await settle();
    requests[0].answer(false);
    await settle();
    listening.dispose();
    expect(toasts).to.eql(['info: Text: “Ada” is not saved.', 'error: Text: “Ada” is not saved. Not saved: offline']);
  });
});
