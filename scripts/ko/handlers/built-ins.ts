import { registerBuiltIns, twoWayBindings } from '../binding/registry';
import { virtualElements } from '../dom/virtual-elements';
import { attr } from './attr';
import { checked } from './checked';
import { checkedValue } from './checked-value';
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
import { options } from './options';
import { selectedOptions } from './selected-options';
import { slot } from './slot';
import { style } from './style';
import { submit } from './submit';
import { template } from './template';
import { text } from './text';
import { textinput, textInput } from './text-input';
import { uniqueName } from './unique-name';
import { using } from './using';
import { value } from './value';
import { visible } from './visible';
import { withBinding } from './with';

/** These render or bind content. */
const controlFlow = {
  component,
  else: elseBinding,
  elseif,
  foreach,
  if: ifBinding,
  ifnot,
  let: letBinding,
  slot,
  template,
  using,
  with: withBinding,
};

registerBuiltIns({
  ...controlFlow,
  attr,
  checked,
  checkedValue,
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
  options,
  selectedOptions,
  style,
  submit,
  text,
  textInput,
  textinput,
  uniqueName,
  value,
  visible,
});

for (const name of [...Object.keys(controlFlow), 'text']) virtualElements.allowedBindings[name] = true;

Object.assign(twoWayBindings, {
  checked: true,
  hasfocus: true,
  hasFocus: 'hasfocus',
  selectedOptions: true,
  textInput: true,
  value: true,
});
