export { moduleFile, moduleId, sourceName, sourcePath } from './ids';
export { type Compiled, compileModule } from './module';
export { isPackage, packageAsAmd, packageFile } from './packages';
