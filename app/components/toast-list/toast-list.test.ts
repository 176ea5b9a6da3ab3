import { expect } from 'chai';
import { publish } from 'southpaw/pubsub';
import { button, mount, textsOf, unmount, until } from 'southpaw/testing';
import type ToastList from './toast-list';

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
});
