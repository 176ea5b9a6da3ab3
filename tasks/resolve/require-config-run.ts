/** Runs the scripts that configure RequireJS, outside a browser, and notes what they ask of it. */
import vm from 'node:vm';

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
}

/** Whether a script may configure RequireJS. No other script is run. */
export const mayConfigure = (code: string): boolean =>
  /\brequire(js)?\s*(\.\s*config\s*\(|=\s*[^=\s]|\(\s*\{)/.test(code) && !/\brequirejs\b[^]*\bnewContext\b/.test(code);

const browserGlobals = ['document', 'location', 'navigator', 'localStorage', 'sessionStorage', 'console', 'fetch'];
const timeout = 2000;

/** One page's global scope. */
export class Sandbox {
  /** Whether a script has read something that only a browser knows, so that it may configure otherwise there. */
  hasGuessed = false;

  private readonly scope = vm.createContext({});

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
    const values = (list ? ids : ['require']).map((id) => (id === 'require' ? this.scope['requirejs'] : this.unknown));
    // A callback that only starts the app needs real modules, and has nothing to tell.
    if (/\brequire/.test(String(callback))) callback(...values);
  }
}
