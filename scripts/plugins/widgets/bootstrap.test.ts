import { Popover } from 'bootstrap';
import { expect } from 'chai';
import ko from 'knockout';
import 'southpaw/plugins/widgets';
import { fake, mountMarkup, unmount, until } from 'southpaw/testing';

const find = (selector: string) => document.querySelector<HTMLElement>(selector)!;
const next = (element: Element, type: string) =>
  new Promise((done) => element.addEventListener(type, done, { once: true }));
const press = (key: string, shiftKey = false) =>
  document.activeElement!.dispatchEvent(
    new KeyboardEvent('keydown', { key, shiftKey, bubbles: true, cancelable: true }),
  );

/** Mounts markup whose binding has `open` and `widget`, and waits for the instance. */
async function mountWidget(markup: string, more: object = {}) {
  const data = { open: ko.observable<unknown>(false), widget: ko.observable<any>(), ...more };
  const host = await mountMarkup(markup, data);
  await until(data.widget);
  return { ...data, host, element: host.querySelector<HTMLElement>('[data-bind*=widget]')! };
}

const timers: Promise<unknown>[] = [];

/** Gives each timer a twin that fires just after it. */
function watchTimers() {
  const start = window.setTimeout.bind(window);
  timers.length = 0;
  const setTimeout = (callback: () => void, delay?: number) => {
    const id = start(callback, delay);
    timers.push(new Promise((resolve) => start(resolve, delay)));
    return id;
  };
  fake(window, { setTimeout: setTimeout as never });
}

/** Waits for the test's timers, and for those that they start. */
async function timersRunOut() {
  while (timers.length) await timers.shift();
}

describe("Bootstrap's widgets", () => {
  beforeEach(watchTimers);
  const styles = Object.assign(document.createElement('link'), { rel: 'stylesheet' });
  before(async () => {
    styles.href = '/node_modules/bootstrap/dist/css/bootstrap.min.css';
    await next(document.head.appendChild(styles), 'load');
  });
  after(() => styles.remove());

  describe('modal', () => {
    const markup = `<button id="opener"></button>
      <div class="modal fade" tabindex="-1" data-bind="modal: { open: open, widget: widget }">
        <div class="modal-dialog"><input autofocus></div>
      </div>`;
    const expectNoTrace = () => {
      expect(find('.modal, .modal-backdrop, .modal-open')).to.equal(null);
      expect(document.body.style.overflow).to.equal('');
    };

    it('opens for any truthy value, writes back a dismissal, and returns focus', async () => {
      const { open, element } = await mountWidget(markup);
      const order = {};
      find('#opener').focus();
      open(order);
      await next(element, 'shown.bs.modal');
      expect([open(), document.activeElement]).to.eql([order, element.querySelector('input')]);
      press('Escape');
      await next(element, 'hidden.bs.modal');
      expect([open(), document.activeElement!.id]).to.eql([false, 'opener']);
    });

    it('obeys a change made during a transition', async () => {
      const { open, element } = await mountWidget(markup);
      open(true);
      open(false);
      await next(element, 'hidden.bs.modal');
      expect([open(), element.style.display]).to.eql([false, 'none']);
    });

    it('writes back when a listener refuses to let it open', async () => {
      const { open, element } = await mountWidget(markup);
      element.addEventListener('show.bs.modal', (event) => event.preventDefault());
      open(true);
      expect(open()).to.be.false;
    });

    for (const moment of ['opening', 'open', 'closing']) {
      it(`leaves nothing behind when removed while ${moment}`, async () => {
        const { open, element } = await mountWidget(markup);
        open(true);
        if (moment !== 'opening') await next(element, 'shown.bs.modal');
        if (moment === 'closing') open(false);
        element.addEventListener('hide.bs.modal', (event) => event.preventDefault());
        unmount();
        expectNoTrace();
        // Bootstrap's own timers must find nothing left to do.
        await timersRunOut();
        expectNoTrace();
      });
    }

    it('throws nothing when removed while it shakes', async () => {
      const { open, element } = await mountWidget(markup.replace('open: open', "open: open, backdrop: 'static'"));
      open(true);
      await next(element, 'shown.bs.modal');
      for (const type of ['mousedown', 'click']) element.dispatchEvent(new MouseEvent(type, { bubbles: true }));
      expect(element.className).to.include('modal-static');
      unmount();
      await timersRunOut();
      expectNoTrace();
    });

    it('closes when something around it is hidden', async () => {
      const { open, element, host } = await mountWidget(markup);
      open(true);
      await next(element, 'shown.bs.modal');
      host.hidden = true;
      await next(element, 'hidden.bs.modal');
      expect([open(), find('.modal-backdrop, .modal-open')]).to.eql([false, null]);
    });

    it('lets go of the focus as it starts to close, and is not dimmed over by one that replaces it', async () => {
      const [first, second] = [await mountWidget(markup), await mountWidget(markup)];
      first.open(true);
      await next(first.element, 'shown.bs.modal');
      first.open(false);
      find('#opener').focus();
      expect(document.activeElement!.id).to.equal('opener');
      second.open(true);
      await next(second.element, 'shown.bs.modal');
      expect([second.element.style.backgroundColor, document.body.style.overflow]).to.eql(['', 'hidden']);
      unmount();
      expectNoTrace();
    });

    it('leaves Escape to a dialog that is open within it', async () => {
      const { open, element } = await mountWidget(
        markup.replace(' fade', '').replace('<input', '<dialog><input></dialog><input'),
      );
      open(true);
      element.querySelector('dialog')!.showModal();
      expect(press('Escape')).to.be.true;
      expect(element.className).to.include('show');
    });

    it('opens over another, which has the focus and the scroll lock back afterwards', async () => {
      const plain = markup.replace(' fade', '');
      const [upper, lower] = [await mountWidget(plain), await mountWidget(plain)];
      const { style } = document.documentElement;
      style.overflowY = 'scroll';
      lower.open(true);
      upper.open(true);
      expect(document.elementFromPoint(5, 5)).to.equal(upper.element);
      expect(document.activeElement).to.equal(upper.element.querySelector('input'));
      press('Escape');
      find('#opener').focus();
      expect([upper.open(), lower.open(), document.activeElement]).to.eql([
        false,
        true,
        lower.element.querySelector('input'),
      ]);
      expect([style.overflowY, document.body.style.overflow]).to.eql(['visible', 'hidden']);
      lower.open(false);
      expect([style.overflowY, document.body.style.overflow]).to.eql(['scroll', '']);
      style.overflowY = '';
    });

    it('may be removed by the change that it writes back', async () => {
      const open = ko.observable(true);
      const { element } = await mountWidget(`<!-- ko if: open -->${markup}<!-- /ko -->`, { open });
      await until(() => element.contains(document.activeElement));
      press('Escape');
      await until(() => !open());
      expectNoTrace();
    });
  });

  for (const kind of ['modal', 'collapse', 'tooltip', 'popover']) {
    it(`lets a ${kind} be removed by a listener to any of its events`, async () => {
      for (const event of ['show', 'shown', 'hide', 'hidden']) {
        const { open, element, host } = await mountWidget(
          `<div title="Help" data-bind="${kind}: { open: open, widget: widget }"><p class="modal-dialog">Text</p></div>`,
        );
        element.addEventListener(`${event}.bs.${kind}`, () => ko.removeNode(element));
        open(true);
        open(false);
        await until(() => !host.contains(element));
        expect(find('.modal-backdrop, .modal-open, .tooltip, .popover'), event).to.equal(null);
      }
    });
  }

  describe('collapse', () => {
    const markup = '<div data-bind="collapse: { open: open, widget: widget }"><p>Text</p></div>';

    it('has its first state before the script arrives', () => {
      for (const open of [true, false]) {
        const element = document.createElement('div');
        ko.applyBindingsToNode(element, { collapse: open }, {});
        expect(element.className).to.equal(open ? 'collapse show' : 'collapse');
        ko.cleanNode(element);
      }
    });

    it('throws nothing when removed in mid-transition', async () => {
      const { open, element } = await mountWidget(markup);
      open(true);
      open(false);
      unmount();
      await timersRunOut();
      expect(element.className).not.to.include('collapsing');
    });

    it('is two-way, and deaf to a collapse within it', async () => {
      const { open, element, widget } = await mountWidget(markup);
      open(true);
      await next(element, 'shown.bs.collapse');
      element.firstChild!.dispatchEvent(new Event('hidden.bs.collapse', { bubbles: true }));
      expect([open(), element.className]).to.eql([true, 'collapse show']);
      widget().hide();
      await until(() => open() === false);
    });
  });

  describe('tooltip', () => {
    const markup =
      '<button aria-describedby="hint" data-bind="tooltip: { title: title, open: open, widget: widget }">?</button>';

    it('shows its title as text, live, and closes when there is none', async () => {
      const title = ko.observable('<b>One</b>');
      const { open, element } = await mountWidget(markup, { title });
      element.dispatchEvent(new MouseEvent('mouseenter'));
      await until(open);
      expect(find('.tooltip').textContent).to.equal('<b>One</b>');
      expect(element.getAttribute('aria-describedby')).to.equal(`${find('.tooltip').id} hint`);
      title('Two');
      expect(find('.tooltip').textContent).to.equal('Two');
      title('');
      expect([find('.tooltip'), open(), element.getAttribute('aria-describedby')]).to.eql([null, false, 'hint']);
    });

    it('opens on focus, and closes on Escape or when the pointer has left', async () => {
      const { open, element } = await mountWidget(markup, { title: 'Help' });
      element.dispatchEvent(new FocusEvent('focusin'));
      await until(open);
      press('Escape');
      expect(open()).to.be.false;
      open(true);
      element.dispatchEvent(new MouseEvent('mouseleave'));
      expect(find('.tooltip')).to.exist;
      await until(() => !open());
    });

    it('waits for a hidden element to show, and closes when that is hidden again', async () => {
      const { open, element, host } = await mountWidget(markup, { title: 'Help' });
      element.style.display = 'none';
      open(true);
      expect([open(), find('.tooltip')]).to.eql([true, null]);
      element.style.display = '';
      await until(() => find('.tooltip'));
      host.hidden = true;
      await until(() => !open());
      expect(find('.tooltip')).to.equal(null);
    });

    it('takes the direction of its element', async () => {
      const { open, host } = await mountWidget(markup, { title: 'Help' });
      host.dir = 'rtl';
      open(true);
      expect(getComputedStyle(find('.tooltip')).direction).to.equal('rtl');
    });

    it('stays inside a dialog even if its container is the body', async () => {
      const { open, host } = await mountWidget(
        `<dialog>${markup.replace('open: open', "open: open, container: 'body'")}</dialog>`,
        { title: 'Help' },
      );
      host.querySelector('dialog')!.showModal();
      open(true);
      expect(find('dialog > .tooltip')).to.exist;
    });

    it('falls back on the title attribute, and goes with its element', async () => {
      const { open } = await mountWidget('<a title="Help" data-bind="tooltip: { open: open, widget: widget }">?</a>');
      open(true);
      expect(find('.tooltip').textContent).to.equal('Help');
      unmount();
      expect(find('.tooltip')).to.equal(null);
    });
  });

  describe('popover', () => {
    const markup = `<button data-bind="popover: { title: 'Count', open: open, widget: widget }">Open
      <template><button id="add" data-bind="text: count, click: () => count(count() + 1)"></button><input id="last"></template>
    </button>`;

    it('holds live markup, which is bound only while it shows', async () => {
      const count = ko.observable(1);
      const { element, open } = await mountWidget(markup, { count });
      expect(count.getSubscriptionsCount()).to.equal(0);
      element.click();
      find('#add').click();
      expect([count(), find('#add').textContent]).to.eql([2, '2']);
      await until(open);
      element.click();
      expect([open(), find('.popover'), count.getSubscriptionsCount()]).to.eql([false, null, 0]);
      open(true);
      unmount();
      expect([find('.popover'), count.getSubscriptionsCount()]).to.eql([null, 0]);
    });

    it('closes on one click after code has opened it, and on a press outside', async () => {
      const { element, open } = await mountWidget(markup, { count: 1 });
      open(true);
      element.click();
      expect(open()).to.be.false;
      open(true);
      find('#last').dispatchEvent(new Event('pointerdown', { bubbles: true }));
      expect(open()).to.be.true;
      document.body.dispatchEvent(new Event('pointerdown', { bubbles: true }));
      expect(open()).to.be.false;
    });

    it('is a named dialog that takes focus and hands it back', async () => {
      const { element, open } = await mountWidget(markup, { count: 1 });
      const leavings = [() => press('Escape'), () => press('Tab', true), () => (find('#last').focus(), press('Tab'))];
      for (const leave of leavings) {
        open(true);
        const name = document.getElementById(
          find('.popover[role=dialog]').getAttribute('aria-labelledby')!,
        )!.textContent;
        expect([name, element.ariaExpanded, document.activeElement!.id]).to.eql(['Count', 'true', 'add']);
        leave();
        expect([open(), element.ariaExpanded, document.activeElement]).to.eql([false, 'false', element]);
      }
    });

    it('acts on a click or on focus that came before the script, unless the user has moved on', async () => {
      const host = await mountMarkup('');
      host.innerHTML = `<button data-bind="popover: 'Left'"></button>
        <button data-bind="popover: 'Clicked'"></button><button data-bind="tooltip: 'Focused'"></button>`;
      const [left, clicked, focused] = host.querySelectorAll('button');
      for (const [asked, act] of [
        [clicked, () => clicked.click()],
        [focused, () => (ko.applyBindings({}, left), left.click(), focused.focus())],
      ] as const) {
        ko.applyBindings({}, asked);
        act();
        await until(() => asked.hasAttribute('aria-describedby'));
      }
      await until(() => Popover.getInstance(left));
      const shown = [...document.querySelectorAll('.popover, .tooltip')].map((tip) => tip.textContent);
      expect(shown).to.eql(['Clicked', 'Focused']);
    });

    it('shows a named template, or text', async () => {
      const { open } = await mountWidget(
        `<template id="note"><i data-bind="text: note"></i></template>
         <a data-bind="popover: { template: 'note', open: open, widget: widget }">A</a>
         <a data-bind="popover: { content: note, open: open }">B</a>`,
        { note: '<b>Hi</b>' },
      );
      open(true);
      const bodies = [...document.querySelectorAll('.popover-body')].map((body) => [
        body.textContent,
        body.children.length,
      ]);
      expect(bodies).to.have.deep.members([
        ['<b>Hi</b>', 1],
        ['<b>Hi</b>', 0],
      ]);
    });
  });
});
