import { expect } from 'chai';
import ko from 'knockout';
import { button, mountMarkup, press, unmount, until } from 'southpaw/testing';

async function openPopover() {
  const data = { name: ko.observable('<b>a</b>'), calls: 0 };
  const element = await mountMarkup(
    `<confirm-button params="text: 'Delete', action: () => calls++"><p data-bind="text: name"></p></confirm-button>`,
    data,
  );
  const trigger = button(element, 'Delete');
  trigger.focus();
  trigger.click();
  const popover = await until(() => document.activeElement?.closest<HTMLElement>('.popover'));
  return { data, trigger, popover };
}

describe('confirm-button', () => {
  it('shows the caller’s markup, live', async () => {
    const { data, popover } = await openPopover();
    expect(popover.querySelector('p')!.textContent).to.equal('<b>a</b>');
    data.name('b');
    expect(popover.querySelector('p')!.textContent).to.equal('b');
  });

  it('acts once, however often it is confirmed', async () => {
    const { data, popover } = await openPopover();
    const confirm = button(popover, 'Delete');
    confirm.click();
    confirm.click();
    expect(data.calls).to.equal(1);
  });

  it('starts on Cancel, and returns the focus without acting on Escape', async () => {
    const { data, trigger, popover } = await openPopover();
    expect(document.activeElement).to.equal(button(popover, 'Cancel'));
    press('Escape');
    await until(() => !popover.isConnected);
    expect(document.activeElement).to.equal(trigger);
    expect(data.calls).to.equal(0);
  });

  it('takes an open popover with it when removed', async () => {
    const { data, popover } = await openPopover();
    unmount();
    await until(() => !popover.isConnected);
    expect(data.name.getSubscriptionsCount()).to.equal(0);
  });
});
