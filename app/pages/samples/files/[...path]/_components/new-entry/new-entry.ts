import ko from 'knockout';
import 'southpaw/plugins/validation';
import type { Validated } from 'southpaw/plugins/validation';
import type { DialogParams } from '../../../../../../components/modal-dialog/open-dialog';
import type { Entry } from '../../entry';

export default class NewEntry {
  readonly name: Validated<string>;

  constructor(readonly dialog: DialogParams<string> & { folder: Entry }) {
    const validator = (name: string) => dialog.folder.refuse(name) ?? true;
    this.name = ko.observable('').extend({ validation: { validator } });
  }

  create(): void {
    this.name.isModified(true);
    if (this.name.isValid()) this.dialog.close(this.name());
  }
}
