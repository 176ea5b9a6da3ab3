import { registerBuiltIns, twoWayBindings } from '../binding/registry';
import { virtualElements } from '../dom/virtual-elements';
import { attr } from './attr';
import { classBinding } from './class';
import { click } from './click';
import { component } from './component';
import { css } from './css';
import { disable } from './disable';
import { elseBinding } from './else';
import { elseif } from './elseif';
import { enable } from './enable';
import { event } from './event';
import { foreach } from './foreach';
import { hasfocus } from './has-focus';
import { hidden } from './hidden';
import { html } from './html';
import { ifBinding } from './if';
import { ifnot } from './ifnot';
import { letBinding } from './let';
import { slot } from './slot';
import { style } from './style';
import { template } from './template';
import { text } from './text';
import { textinput, textInput } from './text-input';
import { using } from './using';
import { visible } from './visible';
import { withBinding } from './with';

/* The bindings of the core. form-bindings.ts adds the others. */

const virtual = {
  component,
  else: elseBinding,
  elseif,
  foreach,
  if: ifBinding,
  ifnot,
  let: letBinding,
  slot,
  template,
  text,
  using,
  with: withBinding,
};

registerBuiltIns({
  ...virtual,
  attr,
  class: classBinding,
  click,
  css,
  disable,
  enable,
  event,
  hasfocus,
  hasFocus: hasfocus,
  hidden,
  html,
  style,
  textInput,
  textinput,
  visible,
});

for (const name in virtual) virtualElements.allowedBindings[name] = true;

Object.assign(twoWayBindings, { hasfocus: true, hasFocus: 'hasfocus', textInput: true });
