import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import vm from 'node:vm';
import { expect } from 'chai';
import type { Command } from '../../tasks/base/project';
import { type Script, Store, type StoreOptions } from '../../tasks/compile';
import { type Files, type Scratch, scratchFolder } from './scratch';

const requireJs = new vm.Script(readFileSync(require.resolve('requirejs/require.js'), 'utf8'));

interface LoadOptions {
  /** Runs right after RequireJS. */
  prelude?: string;
  /** How many milliseconds late a module arrives. */
  delayOf?(id: string): number;
}

/** An app whose modules the real RequireJS loads from the store, in Node. It costs far less than a browser. */
export class AmdApp {
  static async open(files: Files, command: Command = 'development', options: StoreOptions = {}): Promise<AmdApp> {
    const folder = scratchFolder(files);
    return new AmdApp(folder, await Store.open(folder.project, command, options));
  }

  constructor(
    readonly folder: Scratch,
    readonly store: Store,
  ) {}

  async script(address: string): Promise<Script> {
    const asset = await this.store.get(address);
    expect(asset?.kind, address).to.equal('script');
    return asset as Script;
  }

  /** The value of a module, in a fresh global scope. `knockout` and `jquery` are their own names. */
  async load(id: string, { prelude = '', delayOf }: LoadOptions = {}): Promise<Record<string, unknown>> {
    const scope = vm.createContext({ setTimeout, clearTimeout, URL, document: { baseURI: 'http://site/shop/' } });
    requireJs.runInContext(scope);
    // Preparing packages on a slow machine takes longer than RequireJS would wait.
    scope.requirejs.config({ waitSeconds: 0 });
    vm.runInContext(prelude, scope);
    vm.runInContext(`var self = this; define('knockout', [], 'ko'); define('jquery', [], '$');`, scope);
    for (const file of this.store.resolver.config.files) vm.runInContext(readFileSync(file, 'utf8'), scope);
    scope.define('text', { load: (name, require, done) => this.textAt(require.toUrl(name)).then(done) });
    // Takes these definitions off the queue, as a script's load would.
    scope.requirejs([]);

    return new Promise((resolve, reject) => {
      scope.requirejs.load = (context, name, url) =>
        this.script(addressOf(url))
          .then(async ({ code }) => {
            if (delayOf) await delay(delayOf(name));
            vm.runInContext(code, scope);
            context.completeLoad(name);
          })
          .catch(reject);
      scope.requirejs([id], resolve, reject);
    });
  }

  private async textAt(url: string): Promise<string | undefined> {
    const asset = await this.store.get(addressOf(url));
    return asset?.kind === 'text' ? asset.text : undefined;
  }
}

const addressOf = (url: string): string => decodeURIComponent(new URL(url, 'http://site/').pathname.slice(1));

/** The files that give an app these RequireJS options. */
export const configured = (options: object): Files => ({
  'index.html': '<script src="node_modules/requirejs/require.js"></script><script src="app/config.js"></script>',
  'app/config.js': `requirejs.config(${JSON.stringify(options)});`,
});

export const failureOf = (promise: Promise<unknown>): Promise<string> =>
  promise.then(
    () => expect.fail('It succeeded.'),
    (error) => error.message,
  );
