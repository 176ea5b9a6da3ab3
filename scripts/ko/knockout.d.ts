// The types of the module `knockout`. As a declaration file with no default export, it serves both
// `import ko from` and `import * as ko from`, just as lib/knockout.d.ts does.
export * from './api';
