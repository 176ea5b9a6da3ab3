import type { Files } from '../support';

/**
 * A small app that must give the same under the development server and from dist/. Rows share one app, in which each
 * is a page. In paths and texts, `~/` stands for the row's own folder, such as `app/pages/row-7/_own/`.
 */
export interface Row {
  /** The module `~/main` gives the result: as its value or default export, or by a promise. */
  files: Files;
  gives: unknown;
  /** Options for `requirejs.config`, as code. They hold for the other rows too, so keep ids apart. */
  config?: string;
  /** Packages to install and to list in package.json: for each, its files. */
  packages?: Record<string, Files>;
  /** Added to the end of index.html's body. */
  markup?: string;
  /** The errors that the page may log. */
  logs?: RegExp[];
}

/** An app that cannot share index.html or its settings, and so costs a server and a build. It shows its result in `#out`. */
export interface WholeApp {
  /** Added to an app with no pages, whose files they may replace. */
  app: Files;
  shows: string;
  /** It has inline scripts or evaluates text, so it is served without the strict policy. */
  isLax?: boolean;
}

/** By sentences about what works. */
export type Rows = Record<string, Row | WholeApp>;

/** A module in hand-written AMD, whose factory has the local `require` and `body`. */
export const amd = (dependencies: Record<string, string>, body: string): string =>
  `define(${JSON.stringify(['require', ...Object.values(dependencies)])}, function (${['require', ...Object.keys(dependencies)]}) { ${body} });`;

/** A `~/main` that asks for ids as it runs. Each of `ids` is code, and `result` is a function of their modules. */
export const asking = (ids: string[], result = '(value) => value'): string =>
  amd(
    {},
    `return new Promise((resolve, reject) => require([${ids}], (...all) => resolve((${result})(...all)), reject));`,
  );
