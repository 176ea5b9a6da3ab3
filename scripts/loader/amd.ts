/** RequireJS as the loader sees it, including the inner parts that it has no public API for. */

export interface ModuleMap {
  id: string;
  url?: string;
  /** False for the nameless module that stands for one `require([...])` call. */
  isDefine: boolean;
  /** The module that asked for this one. */
  parentMap?: ModuleMap | null;
  /** A plugin's resource that stands in for the real one until the plugin is here. */
  unnormalized?: boolean;
  /** The id as that module spelled it. */
  originalName: string;
}

export type Callback = (...modules: unknown[]) => unknown;
export type Errback = (error: Error) => void;
export type Require = (ids: string[], callback?: Callback, errback?: Errback) => void;

/** A module that has been asked for or defined, and whose factory has not yet returned. */
export interface PendingModule {
  map: ModuleMap;
  /** Strings until the module is enabled, and null for a plain value. */
  depMaps: Array<ModuleMap | string> | null;
  events: Record<string, unknown>;
  factory?: Callback;
  errback?: Errback;
  /** Its script or its plugin has been asked for. */
  fetched?: boolean;
  /** Something waits for it to run. */
  enabled?: boolean;
  /** Its `define` has been called, or its plugin has answered. */
  inited?: boolean;
  /** Its dependencies are full ids, to which `map` does not apply. */
  skipMap?: boolean;
  init(dependencies: string[], factory: Callback): void;
  load(): void;
  callPlugin(): void;
  on(event: 'defined' | 'error', listener: () => void): void;
  emit(event: 'defined' | 'error', value: unknown): void;
}

export interface Config {
  baseUrl: string;
  waitSeconds: number;
  paths: Record<string, string | string[] | undefined>;
  shim: Record<string, unknown>;
  config: Record<string, unknown>;
  onNodeCreated?(node: HTMLScriptElement, config: Config, id: string, url: string): void;
}

export interface Context {
  contextName: string;
  config: Config;
  registry: Record<string, PendingModule>;
  defined: Record<string, unknown>;
  urlFetched: Record<string, boolean>;
  /** The `define` calls that no module has taken yet. */
  defQueue: Array<[id: string | null, dependencies: unknown, factory: unknown]>;
  Module: { new (map: ModuleMap): PendingModule; prototype: PendingModule };
  require: { undef(id: string): void };
  makeRequire(parent?: ModuleMap | null, options?: { skipMap: boolean }): Require;
  makeModuleMap(id: string, parent?: ModuleMap, isNormalized?: boolean, applyMap?: boolean): ModuleMap;
  nameToUrl(id: string, extension?: string, isFile?: boolean): string;
  nextTick(callback: () => void): void;
  completeLoad(id: string): void;
  execCb(id: string, factory: unknown, dependencies: unknown[], exports: unknown): unknown;
}

export interface RequireJs extends Require {
  s: { contexts: { _: Context }; head: HTMLElement };
  load(context: Context, id: string, url: string): void;
  createNode(config: Config, id: string, url: string): HTMLScriptElement;
  defined(id: string): boolean;
  undef(id: string): void;
  toUrl(path: string): string;
  onError: Errback;
  onResourceLoad?(context: Context, module: ModuleMap, dependencies: ModuleMap[]): void;
}

export const amd = (globalThis as unknown as { requirejs: RequireJs }).requirejs;

/** The default context, in which the app's modules live. */
export const context = amd.s.contexts._;

export function requireModule(id: string): Promise<unknown> {
  return new Promise((resolve, reject) => amd([id], resolve, reject));
}
