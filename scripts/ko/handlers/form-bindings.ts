import { registerBuiltIns, twoWayBindings } from '../binding/registry';
import { checked } from './checked';
import { checkedValue } from './checked-value';
import { options } from './options';
import { selectedOptions } from './selected-options';
import { submit } from './submit';
import { uniqueName } from './unique-name';
import { value } from './value';

/* The bindings among the extras. */

registerBuiltIns({ checked, checkedValue, options, selectedOptions, submit, uniqueName, value });

Object.assign(twoWayBindings, { checked: true, selectedOptions: true, value: true });
