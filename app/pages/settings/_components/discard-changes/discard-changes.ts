import type { DialogParams } from '../../../../components/modal-dialog/open-dialog';

export default class DiscardChanges {
  constructor(readonly dialog: DialogParams<boolean>) {}
}
