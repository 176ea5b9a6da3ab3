export { moduleFile, moduleId, workerSuffix } from './ids';
export type { Import } from './imports';
export { packageFile } from './installed';
export { isPrivate, isTest } from './published';
export { Resolver, type Target, textType } from './resolver';
export { hasScriptTag } from './script-tags';
