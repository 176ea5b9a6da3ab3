import ko from 'knockout';
import { t } from '../i18n';
import { isOutdated, reloadForDeployment } from './deployment';
import { errorMessage } from './requirejs';

/** Whether a retry was asked for since the last error was shown. */
let retried = false;

/**
 * Replaces the children of an element or virtual element with the error and a Retry button, or has `draw` show it.
 * If a new deployment is the cause, it reloads the page instead, as far as `guardReload` allows.
 */
export function showError(
  host: Node,
  error: unknown,
  retry: () => unknown,
  draw?: (retry: () => unknown) => void,
): void {
  console.error(error);
  ko.onError?.(error as Error);
  const asked = retried;
  retried = false;
  const attempt = (): unknown => {
    retried = true;
    const outcome = retry();
    return outcome instanceof Promise ? outcome.finally(() => (retried = false)) : outcome;
  };

  draw?.(attempt);
  const message = draw ? undefined : drawPlainView(host, error, attempt, asked);
  void isOutdated(error).then((outdated) => {
    // The user may have gone on to a page that works.
    if (!outdated || !(message ?? host).isConnected) return;
    message?.append(' ', t('A new version of the app is out, and the page has to be reloaded.'));
    return reloadForDeployment({ asked });
  });
}

/** Gives the element that holds the message. */
function drawPlainView(host: Node, error: unknown, retry: () => unknown, followsRetry: boolean): HTMLElement {
  const message = create('p', 'mb-2 text-break', t('{reason}', { reason: errorMessage(error) }));
  const button = create('button', 'btn btn-sm btn-danger', t('Retry'));
  const view = create('div', 'southpaw-error alert alert-danger', message, button);
  view.role = 'alert';
  button.type = 'button';
  ko.virtualElements.setDomNodeChildren(host, [view]);

  // The button that had the focus went with the last view.
  if (followsRetry && document.activeElement === document.body) button.focus();
  // Not the `disabled` attribute, which would drop the focus.
  const setBusy = (busy: boolean): void => {
    button.ariaDisabled = busy ? 'true' : null;
    button.classList.toggle('disabled', busy);
  };
  button.onclick = () => {
    if (button.ariaDisabled) return;
    setBusy(true);
    const attempt = retry();
    // A guard may refuse the attempt, which leaves this view in place.
    if (attempt instanceof Promise) void attempt.finally(() => setBusy(false));
  };
  return message;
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
