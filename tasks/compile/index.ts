export { locate, type Location, mappedFile, stackFrame } from './locate';
export { prepareRuntime } from './runtime';
export { type Asset, type Script, Store, type StoreOptions } from './store';
export type { Compiled } from '../syntax/strip';
export { stylePlugins } from './style-plugins';
