import { answerPromptly } from './amd';
import { buildInfo, keepFileUrls } from './build-info';
import { watchRejections } from './deployment';
import { catchFactoryErrors } from './failures';
import { takeOverTimeout } from './request';
import { hardenScripts } from './scripts';
import { hardenTexts } from './texts';

answerPromptly();
takeOverTimeout();
hardenScripts();
hardenTexts();
catchFactoryErrors();
if (buildInfo().entry) {
  keepFileUrls();
  watchRejections();
}

export { loadComponent, prefetch, registerComponents, type LoadedComponent, type ViewModelClass } from './components';
export { guardReload, type ReloadGuard } from './deployment';
export { showError } from './error-view';
export { LoadError } from './load-error';
export type { ComponentEntry, Manifest, PageEntry } from './manifest-types';
