import { expect } from 'chai';
import fc from 'fast-check';
import ko from 'knockout';
import { button, fill, mountMarkup, press, textsOf, unmount } from 'southpaw/testing';
import { forAllAsync } from '../../../scripts/test-support/random';
import type { Tab } from './tabbed-navigation';

const IDS = ['a', 'b', 'c', 'd', 'e'];
const KEYS = ['ArrowLeft', 'ArrowRight', 'Home', 'End'];

ko.components.register('test-memo', { template: '<input>' });

/** The tabs as plain data. */
class Model {
  ids = ['b', 'c', 'd'];
  open?: string = 'b';
  disabled = new Set<string>();
  typed = new Map<string, string>();

  get enabled() {
    return this.ids.filter((id) => !this.disabled.has(id));
  }

  /** The enabled tabs after and before the open one. */
  get sides() {
    const index = this.ids.indexOf(this.open!);
    return [this.ids.slice(index + 1), this.ids.slice(0, index)].map((ids) =>
      ids.filter((id) => !this.disabled.has(id)),
    );
  }

  remove(id: string, next?: string) {
    this.ids = this.ids.filter((each) => each !== id);
    this.typed.delete(id);
    this.disabled.delete(id);
    if (this.open === id) this.open = next ?? this.enabled[0];
  }
}

const action = fc.tuple(
  fc.constantFrom('click', 'key', 'type', 'close', 'refuse', 'select', 'add', 'remove', 'reverse', 'disable'),
  fc.nat(19),
);

describe('tabbed-navigation, while its tabs change', () => {
  for (const dir of ['ltr', 'rtl']) {
    it(`keeps the open tab, the typed text and the focus as a plain model does, in ${dir}`, () =>
      forAllAsync(fc.array(action, { maxLength: 30, size: 'max' }), 60, async (actions) => {
        unmount();
        const model = new Model();
        const tabs = ko.observable<Tab[]>();
        const selected = ko.observable<string>();
        let refuses = false;
        const close = ({ id }: Tab) => {
          const [after, before] = model.sides;
          if (!refuses) model.remove(id, after[0] ?? before.at(-1));
        };
        // New objects each time. The first two ids have a component, and the others a slot.
        const refetch = () =>
          tabs(
            model.ids.map((id) => ({
              ...{ id, title: id, close, disabled: model.disabled.has(id) },
              ...(id < 'c' && { component: 'test-memo', params: { id } }),
            })),
          );
        refetch();
        const slots = IDS.map((id) => `<template slot="${id}"><input></template>`).join('');
        const host = await mountMarkup(
          `<tabbed-navigation dir="${dir}" params="tabs: tabs, selected: selected">${slots}</tabbed-navigation>`,
          { tabs, selected },
        );
        const input = () => host.querySelector<HTMLInputElement>('[role=tabpanel]:not([hidden]) input');
        button(host, 'b').focus();

        for (const [step, [name, number]] of actions.entries()) {
          const id = model.ids[number % model.ids.length];
          const { open, enabled } = model;
          refuses = name === 'refuse';
          if (name === 'add') {
            const fresh = IDS.filter((each) => !model.ids.includes(each)).slice(0, 1);
            model.ids.splice(number % 2 ? 0 : model.ids.length, 0, ...fresh);
          } else if (!id) continue;
          else if (name === 'click') {
            button(host, id).focus();
            button(host, id).click();
            if (enabled.includes(id)) model.open = id;
          } else if (name === 'select' && enabled.includes(id)) selected((model.open = id));
          else if (name === 'key' && open) {
            const key = KEYS[number % KEYS.length];
            const others = model.sides.flat();
            const [left, right] = dir === 'ltr' ? [others.at(-1), others[0]] : [others[0], others.at(-1)];
            button(host, open).focus();
            press(key);
            model.open = [left, right, enabled[0], enabled.at(-1)][KEYS.indexOf(key)] ?? open;
          } else if (name === 'type' && open) {
            input()!.focus();
            fill(input()!, `text ${step}`);
            model.typed.set(open, `text ${step}`);
          } else if (name === 'close' || name === 'refuse') {
            button(host, id).focus();
            press('Delete');
          } else if (name === 'remove') model.remove(id);
          else if (name === 'reverse') model.ids.reverse();
          else if (name === 'disable' && !model.disabled.delete(id)) model.disabled.add(id);
          // With nothing open, `selected` waits for the tab that it named last.
          model.open ??= model.enabled.find((each) => each === selected()) ?? model.enabled[0];
          refetch();
          for (let turn = 0; turn < 5; turn++) await null;

          expect(textsOf(host, '[role=tab]')).to.eql(model.ids);
          expect(textsOf(host, '[aria-selected=true]')).to.eql(model.open ? [model.open] : []);
          if (model.open) expect([selected(), input()!.value]).to.eql([model.open, model.typed.get(model.open) ?? '']);
          const focused = document.activeElement!;
          expect(host.contains(focused) && focused.checkVisibility(), 'the focus is in sight').to.be.true;
        }
      }));
  }
});
