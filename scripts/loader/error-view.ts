import ko from 'knockout';
import { isOutdated, reloadForDeployment } from './deployment';
import { messageOf } from './load-error';

/** Whether Retry was pressed since the last error was shown. */
let retried = false;

/**
 * Replaces the children of an element or virtual element with the error and a Retry button. If a new deployment is
 * the cause, it reloads the page instead, as far as `guardReload` allows.
 */
export function showError(host: Node, error: unknown, retry: () => unknown): void {
  console.error(error);
  ko.onError?.(error as Error);

  const message = create('p', 'mb-2 text-break', messageOf(error));
  const button = create('button', 'btn btn-sm btn-danger', 'Retry');
  const view = create('div', 'southpaw-error alert alert-danger', message, button);
  view.role = 'alert';
  button.type = 'button';
  ko.virtualElements.setDomNodeChildren(host, [view]);

  const asked = retried;
  retried = false;
  // The button that had the focus went with the last view.
  if (asked && document.activeElement === document.body) button.focus();
  // Not the `disabled` attribute, which would drop the focus.
  const setBusy = (busy: boolean): void => {
    button.ariaDisabled = busy ? 'true' : null;
    button.classList.toggle('disabled', busy);
    retried = busy;
  };
  button.onclick = () => {
    if (button.ariaDisabled) return;
    setBusy(true);
    const attempt = retry();
    // A guard may refuse the attempt, which leaves this view in place.
    if (attempt instanceof Promise) void attempt.finally(() => view.isConnected && setBusy(false));
  };

  void isOutdated(error).then((outdated) => {
    // The user may have gone on to a page that works.
    if (!outdated || !view.isConnected) return;
    message.append(' A new version of the app is out, and the page has to be reloaded.');
    return reloadForDeployment({ asked });
  });
}

function create<Tag extends 'p' | 'button' | 'div'>(
  tag: Tag,
  className: string,
  ...children: Array<Node | string>
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}
