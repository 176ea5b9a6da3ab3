/** What the development server and the script that it adds to the page say to each other. */
import type { Manifest } from '../loader/manifest-types';

export const socketPath = '/__southpaw/socket';

/** One entry of the overlay. */
export interface Report {
  kind: 'compile' | 'folder' | 'check' | PageError['kind'];
  message: string;
  file?: string;
  line?: number;
  column?: number;
  /** The line of source, if it could be read. */
  excerpt?: string;
}

/** An error in the page, for the server to find the file and line of. */
export interface PageError {
  kind: 'binding' | 'runtime' | 'leak' | 'policy';
  message: string;
  stack?: string;
  /** The place that the browser names for a breach of the policy. */
  source?: { url: string; line: number; column: number };
  template?: TemplatePlace;
  /** The components around the error, innermost first. */
  components: string[];
}

/** Where a binding was written: in which of its template's snippets (see snippets.ts), and where in that. */
export interface TemplatePlace {
  snippets: string[];
  index: number;
  offset: number;
}

/** What a page needs to know to take in an edit. */
export interface Change {
  /** Where the server now answers differently: decoded paths from the site's root. */
  addresses: string[];
  /** The ids of the modules that start the app. */
  entries: string[];
  /** Absent for an app that registers its components itself. */
  manifest?: Manifest;
}

/** `version` names a state of the files, so that a page can tell that it has missed a change. */
export type ServerMessage =
  | { type: 'hello'; version: string }
  | { type: 'reload' }
  | ({ type: 'swap'; version: string } & Change)
  | { type: 'problems'; reports: Report[] }
  | { type: 'located'; report: Report };
