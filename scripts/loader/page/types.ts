/** What the server or the build writes into southpaw.js. */
export interface PageData {
  /** The URL of the folder that holds the kit's files, from the script's own. */
  root: string;
  /** The `baseUrl` of the app's configuration, from that folder. */
  baseUrl: string;
  /** The names of the packages that the site has. */
  packages: string[];
  /** Whether index.html may be shown at any path. */
  fallback: boolean;
}

/**
 * The attribute `data-southpaw-page`, on a tag that stands in for the RequireJS of a page in the app's own files. Such a
 * page brings its own configuration. A page that a back end renders has no such attribute.
 */
export type PageKind = 'index' | 'other';

/** The global `southpawPage`. Its methods are called in this order, between the other parts of southpaw.js. */
export interface SouthpawPage {
  /** The URL of the folder that holds the kit's files. */
  root: string;
  /** The ids that the page's southpaw.js tags have started. Absent on index.html. */
  entries?: string[];
  /** Called once RequireJS is there. */
  locateModules(): void;
  /** False if the page brings its own configuration. */
  beginConfig(): boolean;
  afterConfigScript(): void;
  endConfig(): void;
  /** Starts a module, by default the tag's `data-main`. A layout and a view inside it may both have a tag. */
  start(main?: string): void;
}

declare global {
  var southpawPage: SouthpawPage | undefined;
}
