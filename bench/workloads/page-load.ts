import { digest, type Probe } from '../page/probe';
import { visibleMarkup } from '../page/stage';
import { inlineList, rows } from './first-render/rows';

/* The page renders as it loads, and keeps the times since the navigation began for the harness to fetch. */

rows(inlineList, Number(location.search.slice(1))).run(0);
const script = performance.now();
document.body.getBoundingClientRect();
const withLayout = performance.now();

globalThis.probe = {
  time: async () => ({ script, withLayout, before: '', after: digest(visibleMarkup()) }),
} as unknown as Probe;
