/** Runs the scripts that configure RequireJS, outside a browser, and notes what they ask of it. */
import vm from 'node:vm';
import { type Facts, scriptFacts } from '../syntax/facts';

export interface Options {
  baseUrl?: string;
  context?: string;
  deps?: string[];
  callback?: unknown;
  [option: string]: unknown;
}

export interface Listener {
  configure(options: Options): void;
  require(ids: string[]): void;
  /** The full id of a module that a configuration is made from, and its code as AMD if it is the app's own. */
  find(id: string, parent: string | undefined): { id: string; code?: string };
}

const browserGlobals = ['document', 'location', 'navigator', 'localStorage', 'sessionStorage', 'console', 'fetch'];
const timeout = 2000;

/** One page's global scope. */
export class Sandbox {
  /** Whether a script has read something that only a browser knows, so that it may configure otherwise there. */
  hasGuessed = false;

  private readonly scope = vm.createContext({});
  private readonly modules = new Map<string, unknown>();

  /** Stands in for any value of the browser's or of a module's. */
  private readonly unknown: unknown = new Proxy(function () {}, {
    get: (_, key) => {
      this.hasGuessed = true;
      return key === Symbol.toPrimitive ? () => '' : key === Symbol.iterator ? undefined : this.unknown;
    },
    set: () => true,
    apply: () => this.unknown,
    construct: () => this.unknown as object,
  });

  constructor(private readonly listener: Listener) {
    for (const name of browserGlobals) this.scope[name] = this.unknown;
    vm.runInContext('var window = this, self = this;', this.scope);
  }

  run(script: vm.Script): void {
    // An async function of the script's may fail for want of a browser, which must not end this process.
    const onRejection = (reason: unknown, promise: unknown): void => {
      if (promise instanceof Promise) throw reason;
    };
    process.on('unhandledRejection', onRejection);
    setImmediate(() => process.off('unhandledRejection', onRejection));
    script.runInContext(this.scope, { timeout });
  }

  /** Does what RequireJS does as it starts. Gives the options that it would find in `var require = {...}`. */
  startRequireJs(): Options {
    const early = [this.scope['require'], this.scope['requirejs']].find((value) => value && typeof value === 'object');
    const requirejs = (...args: unknown[]): unknown => {
      const [first] = args;
      if (typeof first === 'string') return this.unknown;
      if (!Array.isArray(first) && (first as Options).context) return this.unknown;
      if (!Array.isArray(first)) this.configure(args.shift() as Options);
      this.require(args[0], args[1]);
      return requirejs;
    };
    const define = (...args: unknown[]): void => this.require(args.find(Array.isArray), args.at(-1));
    Object.assign(requirejs, { config: requirejs, toUrl: this.unknown, undef: this.unknown, s: this.unknown });
    Object.assign(this.scope, { require: requirejs, requirejs, define });
    return { ...early };
  }

  configure({ deps, callback, ...options }: Options): void {
    this.listener.configure(options);
    this.require(deps, callback);
  }

  private require(list: unknown, callback: unknown): void {
    const ids: unknown[] = Array.isArray(list) ? [...list] : [];
    this.listener.require(ids.filter((id) => typeof id === 'string'));
    if (typeof callback !== 'function') return;
    const facts = factsOf(callback);
    if (facts?.configures) return void this.call(callback as Factory, list, undefined);
    // A callback that only starts the app needs real modules, and has nothing to tell.
    if (!facts?.requests.length) return;
    try {
      callback(...(list ? ids : ['require']).map((id) => (id === 'require' ? this.scope['requirejs'] : this.unknown)));
    } catch {
      // It would only have named more of the modules that the page starts.
      this.hasGuessed = true;
    }
  }

  /** Calls a function with the real values of its dependencies, and gives the module that it defines. */
  private call(factory: Factory, list: unknown, parent: string | undefined): unknown {
    const requirejs = this.scope['requirejs'];
    let isRunning = true;
    // Only at once: `import()` is compiled to a later call, and leads to the app itself.
    const require = (...args: unknown[]): unknown =>
      isRunning && typeof args[0] === 'string' ? this.valueOf(args[0], parent) : requirejs(...args);
    const module = { exports: {}, config: this.unknown };
    const own = new Map(
      Object.entries({ require: Object.assign(require, requirejs), exports: module.exports, module }),
    );
    const ids: string[] = Array.isArray(list) ? list : [...own.keys()];
    try {
      return factory(...ids.map((id) => own.get(id) ?? this.valueOf(id, parent))) ?? module.exports;
    } finally {
      isRunning = false;
    }
  }

  private valueOf(spelling: string, parent: string | undefined): unknown {
    const { id, code } = this.listener.find(spelling, parent);
    if (this.modules.has(id)) return this.modules.get(id);
    this.modules.set(id, this.unknown);
    if (code === undefined) return this.unknown;

    const { define } = this.scope;
    const defineThis = (...args: unknown[]): void => {
      const body = args.at(-1);
      const list = args.slice(0, -1).find(Array.isArray);
      this.modules.set(id, typeof body === 'function' ? this.call(body as Factory, list, id) : body);
    };
    this.scope['define'] = Object.assign(defineThis, { amd: {} });
    try {
      vm.runInContext(code, this.scope, { timeout });
    } catch {
      // It needs a browser. The configuration may well do without it.
      this.hasGuessed = true;
    } finally {
      this.scope['define'] = define;
    }
    return this.modules.get(id);
  }
}

type Factory = (...modules: unknown[]) => unknown;

/** The second form is for a method. */
const factsOf = (callback: unknown): Facts | undefined =>
  scriptFacts(`(${callback})`) ?? scriptFacts(`({${callback}})`);
