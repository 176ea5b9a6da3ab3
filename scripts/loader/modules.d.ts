/** What the compiler and RequireJS provide, and that has no TypeScript source. */

declare module 'text!*' {
  const content: string;
  export = content;
}

declare module 'css!*';
declare module 'less!*';

declare module 'text' {
  type OnLoad = ((content: string) => void) & { error(error: Error): void };

  const text: {
    load(name: string, require: unknown, onLoad: OnLoad, config: unknown): void;
    get(url: string, callback: (content: string) => void, errback: (error: Error) => void): void;
    useXhr(): boolean;
  };
  export default text;
}

declare module 'southpaw/manifest' {
  const manifest: import('./manifest-types').Manifest;
  export default manifest;
}

/** Declare it again with the app's own names, to have them be `string` and offered by the editor. */
interface ImportMetaEnv {
  /** True under `npm start` and in unit tests. */
  readonly DEV: boolean;
  /** True in a build. */
  readonly PROD: boolean;
  /** `development`, `test`, `production`, or what `--mode` was given. */
  readonly MODE: string;
  /** From `.env`, `.env.<mode>` and the environment. */
  readonly [name: `PUBLIC_${string}`]: string | undefined;
}

interface ImportMeta {
  readonly env: ImportMetaEnv;
}
