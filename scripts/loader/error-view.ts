import ko from 'knockout';
import { isOutdated, reloadForDeployment } from './deployment';
import { messageOf } from './load-error';

/** Hosts whose Retry button was pressed while it had the focus. */
const retried = new WeakSet<Node>();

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
  if (retried.delete(host) && document.activeElement === document.body) button.focus();

  let outdated = false;
  let retrying = false;
  button.onclick = () => {
    if (outdated) return void reloadForDeployment({ asked: true });
    if (retrying) return;
    retrying = true;
    // Not `disabled`, which would drop the focus.
    button.ariaDisabled = 'true';
    button.classList.add('disabled');
    if (document.activeElement === button) retried.add(host);
    retry();
  };

  void isOutdated(error).then((answer) => {
    // The user may have gone on to a page that works.
    if (!answer || !view.isConnected) return;
    outdated = true;
    message.append(' A new version of the app is out: Retry reloads the page.');
    return reloadForDeployment({ asked: false });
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
