import { getComponentNameForNode } from '../binding/custom-elements';
import { addBindingsForCustomElement } from '../binding/provider';
import { configs, defaultLoader, isRegistered, register, unregister } from './default-loader';
import { mountedOn } from './instance';
import { askLoaders, clearCachedDefinition, get } from './loading';
import { components, type ComponentRegistry } from './namespace';

Object.assign(components, {
  register,
  unregister,
  isRegistered,
  get,
  clearCachedDefinition,
  getComponentNameForNode,
  mountedOn,
  defaultLoader,
  loaders: [defaultLoader],
  addBindingsForCustomElement,
  _allRegisteredComponents: configs,
  _getFirstResultFromLoaders: askLoaders,
} satisfies ComponentRegistry);
