import type { Pairing } from './pairing';
import type { Routes } from './routes';
import type { Scripts } from './scripts';
import type { Spelling } from './spelling';
import type { Templates } from './templates';
import type { Vocabulary } from './vocabulary';

/** All that a template can refer to outside itself. */
export interface App {
  scripts: Scripts;
  vocabulary: Vocabulary;
  pairing: Pairing;
  templates: Templates;
  spelling: Spelling;
  /** Undefined if the app has none that can be read. */
  routes: Routes | undefined;
}
