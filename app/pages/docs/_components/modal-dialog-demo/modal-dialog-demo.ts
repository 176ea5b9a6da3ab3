import ko from 'knockout';
import { openDialog } from '../../../../components/modal-dialog/open-dialog';

export default class ModalDialogDemo {
  readonly answer = ko.observable('No corner yet.');

  async ask(): Promise<void> {
    const corner = await openDialog<string>({
      title: 'Which corner?',
      component: 'choice-list',
      params: { choices: ['Red', 'Blue'] },
    });
    this.answer(corner ? `${corner} corner.` : 'Dismissed.');
  }
}
