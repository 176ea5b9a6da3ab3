import type { Tooltip } from 'bootstrap';
import { bootstrapBinding } from './bootstrap-binding';
import type { Readable } from '../binding-options';
import { controlTip, textOf, type TipOptions } from './tip';
import { catchEarlyClick } from './tip-triggers';

export type TooltipOptions = TipOptions;

type Title = TipOptions['title'];

/** Bootstrap's tooltip. */
export const tooltip = bootstrapBinding<TooltipOptions, Tooltip, Title | Readable<Title>>({
  primary: 'title',
  live: ['title', 'open'],
  prepare: catchEarlyClick,
  control: (options, host) =>
    controlTip<TooltipOptions, Tooltip>(
      {
        name: 'tooltip',
        Component: host.library.Tooltip,
        frame:
          '<div class="tooltip" role="tooltip"><div class="tooltip-arrow"></div><div class="tooltip-inner"></div></div>',
        defaultTrigger: 'hover focus',
        hasContent: ({ title }) => textOf(title) !== '',
        fill: (tip, { title }) => void (tip.lastElementChild!.textContent = textOf(title)),
      },
      options,
      host,
    ),
});
