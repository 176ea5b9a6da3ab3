export { moduleFile, moduleId, sourceName, sourcePath } from './ids';
export { locate, type Location, mappedFile, stackFrame } from './locate';
export { type Compiled, compileModule, hasScriptTag } from './module';
export { isPackage, packageAsAmd, packageFile } from './packages';
export { prepareRuntime } from './runtime';
export { ModuleStore } from './store';
