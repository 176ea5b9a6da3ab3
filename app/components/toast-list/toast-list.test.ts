import { expect } from 'chai';
import ko from 'knockout';
import { publish } from 'southpaw/pubsub';
import { button, mount, mountMarkup, textsOf, unmount, until } from 'southpaw/testing';
import type ToastList from './toast-list';

async function showDialog() {
  const dialog = (await mountMarkup('<dialog><button>Own</button></dialog>')).querySelector('dialog')!;
  dialog.showModal();
  await until(() => dialog.querySelector('[aria-live]'));
  return dialog;
}

const showsIn = (root: Element, text: string) => until(() => textsOf(root, '[aria-live] .toast').join() === text);

describe('toast-list', () => {
  it('shows what is published, as text, until it is dismissed', async () => {
    const { element } = await mount('toast-list');
    publish('toast', '<b>One</b>');
    publish('toast', 'Two', 'success');
    expect(textsOf(element, '.toast')).to.eql(['<b>One</b>', 'Two']);
    button(element, 'Dismiss').click();
    expect(textsOf(element, '.toast')).to.eql(['Two']);
  });

  it('drops a toast when its time is up, but not an error', async () => {
    const { element } = await mount('toast-list');
    publish('toast', 'Saved');
    publish('toast', 'Failed', 'error');
    for (const countdown of element.getAnimations({ subtree: true })) countdown.finish();
    await until(() => textsOf(element, '.toast').join() === 'Failed');
  });

  it('stops listening when removed', async () => {
    const { viewModel } = await mount<ToastList>('toast-list');
    unmount();
    publish('toast', 'Late');
    expect(viewModel.toasts()).to.be.empty;
  });

  it('shows in the topmost dialog, whatever their order in the page, and comes back as each closes', async () => {
    const { element } = await mount('toast-list');
    const [first, second] = [await showDialog(), await showDialog()];
    publish('toast', 'Failed', 'error');
    expect(textsOf(second, '.toast')).to.eql(['Failed']);
    first.close();
    first.showModal();
    await showsIn(first, 'Failed');
    first.close();
    await showsIn(second, 'Failed');
    second.close();
    await showsIn(element, 'Failed');
    expect(document.querySelectorAll('.toast')).to.have.length(1);
  });

  for (const [how, remove] of [
    ['with its bindings', ko.removeNode],
    ['by other code', (node: Element) => node.remove()],
  ] as const) {
    it(`outlives an open dialog that is removed ${how}, and says again what was just sent`, async () => {
      const { element } = await mount('toast-list');
      const dialog = await showDialog();
      publish('toast', 'Saved');
      remove(dialog);
      await Promise.resolve();
      expect(textsOf(element, '[aria-live]')).to.eql(['']);
      await showsIn(element, 'Saved');
    });
  }

  it('hands the focus back when a toast is dismissed, and leaves a dialog when it is removed itself', async () => {
    const { element } = await mount('toast-list');
    const dialog = await showDialog();
    publish('toast', 'Failed', 'error');
    button(dialog, 'Dismiss').focus();
    button(dialog, 'Dismiss').click();
    expect(document.activeElement).to.equal(button(dialog, 'Own'));
    ko.removeNode(element);
    expect(dialog.querySelector('[aria-live]')).to.be.null;
  });
});
