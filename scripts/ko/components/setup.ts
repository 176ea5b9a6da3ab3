import { customElements } from '../binding/provider';
import { componentBindingFor, getComponentNameForNode } from './custom-elements';
import { defaultLoader, isRegistered, register, unregister } from './default-loader';
import { mountedOn } from './instance';
import { clearCachedDefinition, get } from './loading';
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
} satisfies ComponentRegistry);

customElements.bindingFor = componentBindingFor;
customElements.goByTagName = () => components.getComponentNameForNode === getComponentNameForNode;
