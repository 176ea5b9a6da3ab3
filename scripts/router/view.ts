import ko from 'knockout';
import { route } from './route';
import type { PageClass, PageInstance, PageParams, Route } from './types';
import { parameterNames, parsePattern } from './url';

const ROUTE_PARTS = ['path', 'params', 'query'] as const;
const READABLE_PARTS = [...ROUTE_PARTS, 'fragment'] as const;
type RoutePart = (typeof READABLE_PARTS)[number];

const serialize = (to: Route, part: RoutePart): string =>
  part === 'params' ? JSON.stringify(to.params) : `${to[part]}`;

const segmentNames = (pattern: string): string[] => parameterNames(parsePattern(pattern));

/** The outcome of `load`, with the parts of the route that it read. */
export interface Loaded {
  data: unknown;
  read: Map<RoutePart, string>;
  /** The router's `dataVersion` when `load` began. */
  version: number;
}

export interface Failure {
  error: unknown;
  /** What to log, if that says more than the error. */
  report?: Error;
  retry: () => Promise<boolean>;
}

/** One instance of a page or layout, from the navigation that brings it to the one that takes it away. */
export class View {
  readonly loaded = ko.observable<Loaded>();
  hooks: PageClass = {};
  /** It shows an error, or the not-found page, in place of the page that the address names. */
  isStandIn = false;
  /** Its code has been replaced, or it failed to render, so the next navigation must make it anew. */
  isStale = false;
  /** The comment that holds the component, once an outlet has rendered it. */
  host?: Node;
  onRendered?: () => void;
  private asking?: Promise<boolean>;

  constructor(
    readonly component: string,
    private readonly pattern: string,
    private readonly first: Route,
    /** What an error page shows. With no `component`, the loader's plain view shows it. */
    readonly failure?: Failure,
  ) {}

  get instance(): PageInstance | undefined {
    return this.host && (ko.components.mountedOn(this.host)?.viewModel as PageInstance | undefined);
  }

  get heading(): HTMLElement | null | undefined {
    return this.host?.parentElement?.querySelector('h1');
  }

  /** Whether this view can stay as `component` at another address. */
  canBeReused(component: string, to: Route): boolean {
    if (this.failure || this.isStale || component !== this.component) return false;
    if (this.hooks.keepAlive) return true;
    if (!component.startsWith('layout:')) return to.path === this.first.path;
    return segmentNames(component).every((name) => to.params[name] === this.first.params[name]);
  }

  /** Navigations that begin while the guard is still asking share its answer, so that dialogs do not pile up. */
  mayLeave(to: Route): Promise<boolean> {
    const ask = async (): Promise<boolean> => {
      try {
        return (await ko.ignoreDependencies(() => this.instance?.canLeave?.(to))) !== false;
      } catch (error) {
        // Staying loses nothing.
        reportError(error);
        return false;
      }
    };
    return (this.asking ??= ask().finally(() => (this.asking = undefined)));
  }

  /** Runs `load`. The last data is used again if it is of this version, and what `load` read is unchanged. */
  async load(to: Route, signal: AbortSignal, version: number): Promise<Loaded> {
    const last = this.loaded.peek();
    if (last?.version === version && [...last.read].every(([part, value]) => serialize(to, part) === value))
      return last;
    const read: Loaded['read'] = new Map();
    const watched = new Proxy(to, {
      get(_, key: keyof Route) {
        for (const part of READABLE_PARTS) if (key === part || key === 'href') read.set(part, serialize(to, part));
        return to[key];
      },
    });
    return { version, read, data: await this.hooks.load?.(watched, signal) };
  }

  /** With the members of `more`, which an error page gets. */
  createParams(more?: object): PageParams<unknown> {
    const getters: Record<string, () => unknown> = {};
    for (const name of segmentNames(this.pattern)) getters[name] = () => route().params[name];
    for (const part of ROUTE_PARTS) getters[part] = () => route()[part];
    getters.data = () => this.loaded()?.data;
    for (const [name, value] of Object.entries(more ?? {})) getters[name] = () => value;
    const params = {} as PageParams<unknown>;
    for (const [name, get] of Object.entries(getters)) Object.defineProperty(params, name, { get, enumerable: true });
    return params;
  }
}

/** Asks the leave guards of these views, innermost first, until one refuses or the signal aborts. */
export async function mayLeave(views: readonly View[], to: Route, signal?: AbortSignal): Promise<boolean> {
  for (const view of [...views].reverse()) if (signal?.aborted || !(await view.mayLeave(to))) return false;
  return !signal?.aborted;
}
