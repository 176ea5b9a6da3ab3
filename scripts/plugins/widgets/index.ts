import ko from 'knockout';
import { collapse } from './collapse';
import { modal } from './modal';
import { popover } from './popover';
import { tooltip } from './tooltip';

export type { CollapseOptions } from './collapse';
export { widgetBinding, type WidgetDefinition, type WidgetHandler, type WidgetHost } from '../widget-binding';
export { jqueryBinding, type JQueryWidgetDefinition } from './jquery-binding';
export type { ModalOptions } from './modal';
export type { WidgetOptions } from '../binding-options';
export type { PopoverOptions } from './popover';
export type { TooltipOptions } from './tooltip';

declare module 'knockout' {
  interface BindingHandlers {
    collapse: typeof collapse;
    modal: typeof modal;
    popover: typeof popover;
    tooltip: typeof tooltip;
  }
}

Object.assign(ko.bindingHandlers, { collapse, modal, popover, tooltip });
