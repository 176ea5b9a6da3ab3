import ko, { type BindingHandler } from 'knockout';

declare module 'knockout' {
  interface BindingHandlers {
    comboPopup: BindingHandler<() => void, HTMLElement>;
    comboValidity: BindingHandler<unknown, HTMLElement>;
  }
}

/** In pixels. */
const [GAP, MIN_WIDTH, MAX_HEIGHT] = [4, 200, 288];

/** Puts the list below its field, or above it if there is more room there. */
function place(popup: HTMLElement, field: HTMLElement): void {
  const box = field.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  // A phone's keyboard covers a part of the window.
  const { offsetTop, height } = visualViewport ?? { offsetTop: 0, height: clientHeight };
  const [above, below] = [box.top - offsetTop, offsetTop + height - box.bottom];
  const isAbove = below < MAX_HEIGHT && above > below;
  const width = Math.min(Math.max(box.width, MIN_WIDTH), clientWidth);
  const left = field.matches(':dir(rtl)') ? box.right - width : box.left;
  Object.assign(popup.style, {
    top: `${isAbove ? box.top - GAP : box.bottom + GAP}px`,
    translate: isAbove ? '0 -100%' : '',
    left: `${Math.max(0, Math.min(left, clientWidth - width))}px`,
    width: `${width}px`,
    maxHeight: `${Math.min(MAX_HEIGHT, (isAbove ? above : below) - 2 * GAP)}px`,
  });
}

/**
 * Shows the list in the browser's top layer, where no dialog or scrolling table can cut it off, and keeps it at its
 * field. Its value is called when the field has scrolled out of sight.
 */
ko.bindingHandlers.comboPopup = {
  init(popup, value) {
    const field = popup.parentElement!.querySelector('input')!;
    let frame: number;
    const follow = (): void => {
      place(popup, field);
      frame = requestAnimationFrame(follow);
    };
    popup.popover = 'manual';
    popup.showPopover();
    follow();

    // A field that has just got the focus may still be scrolling into view.
    let wasSeen = false;
    const watcher = new IntersectionObserver((entries) => {
      if (entries.at(-1)!.isIntersecting) wasSeen = true;
      else if (wasSeen) value()();
    });
    watcher.observe(field);
    ko.utils.domNodeDisposal.addDisposeCallback(popup, () => {
      cancelAnimationFrame(frame);
      watcher.disconnect();
    });
  },
};

/** `validationElement`, for a value that is validated. The box does not load the plugin for apps that have no rules. */
ko.bindingHandlers.comboValidity = {
  update(input, value, ...rest) {
    if ('isValid' in Object(value())) ko.bindingHandlers['validationElement']?.update?.(input, value, ...rest);
  },
};
