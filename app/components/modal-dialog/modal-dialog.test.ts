import { expect } from 'chai';
import ko from 'knockout';
import { navigate, route } from 'southpaw/router';
import { button, mountMarkup, until } from 'southpaw/testing';
import { openDialog } from './open-dialog';

ko.components.register('test-question', {
  template: '<button autofocus data-bind="text: answer, click: () => close(answer())"></button>',
});

async function ask() {
  const opener = button(await mountMarkup('<button>Open</button>'), 'Open');
  opener.focus();
  const answer = ko.observable('Yes');
  const result = openDialog({ title: '<i>Sure?</i>', component: 'test-question', params: { answer } });
  await until(() => document.activeElement?.textContent === 'Yes');
  return { opener, answer, result, dialog: document.activeElement!.closest('dialog')! };
}

describe('openDialog', () => {
  it('resolves with the component’s result, returns the focus and leaves nothing behind', async () => {
    const before = route.getSubscriptionsCount();
    const { opener, answer, result, dialog } = await ask();
    expect(dialog.matches(':modal')).to.be.true;
    expect(document.getElementById(dialog.getAttribute('aria-labelledby')!)!.textContent).to.equal('<i>Sure?</i>');
    button(dialog, 'Yes').click();
    expect(await result).to.equal('Yes');
    expect(document.activeElement).to.equal(opener);
    expect([dialog.isConnected, answer.getSubscriptionsCount(), route.getSubscriptionsCount()]).to.eql([
      false,
      0,
      before,
    ]);
  });

  for (const [how, dismiss] of [
    ['its close button', (dialog: HTMLDialogElement) => button(dialog, 'Close').click()],
    ['the browser, as on Escape', (dialog: HTMLDialogElement) => dialog.close()],
    ['a move to another page', () => navigate(`${route().path}/next`)],
  ] as const) {
    it(`resolves with undefined when closed by ${how}`, async () => {
      const { result, dialog } = await ask();
      dismiss(dialog);
      expect([await result, dialog.isConnected]).to.eql([undefined, false]);
    });
  }
});
