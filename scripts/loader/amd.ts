/** RequireJS as the loader sees it, including the inner parts that it has no public API for. */

export interface ModuleMap {
  id: string;
  url?: string;
  /** False for the nameless module that stands for one `require([...])` call. */
  isDefine: boolean;
}

/** A module that has been asked for or defined, and whose factory has not yet returned. */
export interface PendingModule {
  map: ModuleMap;
  /** Strings until the module is enabled, and null for a plain value. */
  depMaps: Array<ModuleMap | string> | null;
  events: Record<string, unknown>;
  /** Something is waiting for it. */
  enabled?: boolean;
  inited?: boolean;
  emit(event: 'error', error: Error): void;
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
  urlFetched: Record<string, boolean>;
  defQueue: unknown[];
  require: { undef(id: string): void };
  nameToUrl(id: string, extension?: string, isFile?: boolean): string;
  nextTick(callback: () => void): void;
  completeLoad(id: string): void;
  execCb(id: string, factory: unknown, dependencies: unknown[], exports: unknown): unknown;
  onScriptError(event: { currentTarget: HTMLScriptElement }): void;
}

export interface RequireJs {
  (ids: string[], callback?: (...modules: unknown[]) => void, errback?: (error: Error) => void): void;
  s: { contexts: { _: Context }; head: HTMLElement };
  load(context: Context, id: string, url: string): void;
  createNode(config: Config, id: string, url: string): HTMLScriptElement;
  defined(id: string): boolean;
  undef(id: string): void;
  toUrl(path: string): string;
  onResourceLoad?(context: Context, module: ModuleMap, dependencies: ModuleMap[]): void;
}

export const amd = (globalThis as unknown as { requirejs: RequireJs }).requirejs;

/** The default context, in which the app's modules live. */
export const context = amd.s.contexts._;

/**
 * Answers a `require` of modules that are already here before the next paint, where RequireJS waits for a timer.
 * A running script keeps the timer: its nameless `define` must first be claimed by its load event.
 */
export function answerPromptly(): void {
  context.nextTick = (callback) => (document.currentScript ? setTimeout(callback) : queueMicrotask(callback));
}

export function requireModule(id: string): Promise<unknown> {
  return new Promise((resolve, reject) => amd([id], resolve, reject));
}
