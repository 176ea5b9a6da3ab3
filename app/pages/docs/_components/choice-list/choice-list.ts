import type { DialogParams } from '../../../../components/modal-dialog/open-dialog';

export default class ChoiceList {
  constructor(readonly dialog: DialogParams<string> & { choices: string[] }) {}
}
