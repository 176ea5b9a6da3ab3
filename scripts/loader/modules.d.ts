/** The modules that RequireJS provides and that have no TypeScript source. */

declare module 'text!*' {
  const content: string;
  export default content;
}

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
