import ko from 'knockout';
import { requireModule } from './amd';
import { showError } from './error-view';
import type { ComponentEntry, Manifest } from './manifest-types';
import { errorMessage } from './requirejs';
import { applyStyle, fetchStyle } from './styles';

export type ViewModelClass = new (params: never) => object;

export interface LoadedComponent {
  /** Absent for a template alone, and for a view model that is given as `instance` or `createViewModel`. */
  viewModel: ViewModelClass | undefined;
}

/** A component's configuration, a part of it, or a module that holds either. */
interface Part {
  require?: string;
  default?: Part;
  viewModel?: Part;
  template?: Part;
  createViewModel?: unknown;
  instance?: unknown;
}

/** Keyed by configuration, so that a name that the app registers anew leaves its folder behind. */
const entries = new WeakMap<object, ComponentEntry>();

/** Holds a component back until all its files are here, then leaves it to the loaders that follow. */
const gate: ko.components.Loader = {
  loadComponent(name, config, callback) {
    const entry = entries.get(config);
    if (!entry) return callback(null);
    fetchComponent(config as Part).then((module) => {
      if (entry.style) applyStyle(entry.style);
      // A module's own template wins over the file beside it.
      if (!entry.template || typeof module !== 'object' || !module.template) return callback(null);
      ko.components.defaultLoader.loadComponent(name, module as typeof config, callback);
    }, callback);
  },
};

/** Registers each component of the manifest, to be fetched when first shown, and shows an error view if one fails. */
export function registerComponents({ components }: Manifest): void {
  for (const [name, entry] of Object.entries(components)) {
    const config = configOf(entry);
    entries.set(config, entry);
    ko.components.register(name, config);
  }
  if (!ko.components.loaders.includes(gate)) ko.components.loaders.unshift(gate);
  ko.components.onError = ({ name, element, error, retry }) => showError(element, failureOf(name, error), retry);
}

/** Fetches all the files of a registered component, without showing it. */
export async function loadComponent(name: string): Promise<LoadedComponent> {
  try {
    const config = registeredConfig(name);
    if (!config) throw new Error('No component has that name. Check that its folder holds a template named after it.');
    return { viewModel: await classOf(await fetchComponent(config)) };
  } catch (error) {
    throw failureOf(name, error);
  }
}

/** Starts to fetch a component that may soon be shown. A failure is reported only if it is, and fails again. */
export function prefetch(name: string): void {
  loadComponent(name).catch(() => {});
}

function configOf({ module, template }: ComponentEntry): ko.components.Config {
  if (!template) return { require: module };
  return { template: { require: `text!${template}` }, ...(module && { viewModel: { require: module } }) };
}

function registeredConfig(name: string): Part | undefined {
  let found: Part | undefined;
  // The default loader answers at once.
  ko.components.defaultLoader.getConfig(name, (config) => (found = (config as Part | null) ?? undefined));
  return found;
}

/** Gives the part that holds the view model. The components inside it are started too, but not waited for. */
async function fetchComponent(config: Part): Promise<Part | undefined> {
  const entry = entries.get(config);
  const files = fetchFiles(config);
  for (const name of entry?.uses ?? []) fetchFiles(registeredConfig(name) ?? {}).catch(() => {});
  const [module] = await files;
  if (entry?.module && !isViewModel(module)) {
    throw new Error(
      `${entry.module} has no view model. Give it a default export: a class, or { viewModel, template }.`,
    );
  }
  return module;
}

function fetchFiles(config: Part): Promise<[module: Part | undefined, ...others: unknown[]]> {
  const style = entries.get(config)?.style;
  return Promise.all([
    resolve(config.require ? config : config.viewModel),
    resolve(config.template),
    style && fetchStyle(style),
  ]);
}

async function resolve(part: Part | undefined): Promise<Part | undefined> {
  if (!part?.require) return part;
  const module = (await requireModule(part.require)) as Part | undefined;
  return module?.default ?? module;
}

async function classOf(part: Part | undefined): Promise<ViewModelClass | undefined> {
  if (typeof part === 'function') return part;
  return part?.viewModel && classOf(await resolve(part.viewModel));
}

const isViewModel = (part: Part | undefined): boolean =>
  typeof part === 'function' || Boolean(part?.viewModel ?? part?.template ?? part?.createViewModel ?? part?.instance);

const failureOf = (name: string, cause: unknown): Error =>
  new Error(`Component "${name}" did not load: ${errorMessage(cause)}`, { cause });
