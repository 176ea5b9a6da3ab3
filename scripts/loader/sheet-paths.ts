/** How style sheets are named. The tasks import this too, so it may use nothing of the browser's. */

/**
 * The path under which a sheet is CSS on any host. Less keeps its own path for its source, which a compiler in the
 * browser may ask for, and it often has an old x.css beside it. So its CSS is at x.less.css.
 */
export const cssPathOf = (sheet: string): string =>
  sheet.endsWith('.less') ? `${sheet}.css` : sheet.replace(/\.s[ac]ss$/, '.css');

/** The path of the CSS for the id `css!name` or `less!name`. The name may leave out the plugin's own extension. */
export const sheetPath = (plugin: string, name: string): string =>
  cssPathOf(/\.(css|s[ac]ss|less)$/.test(name) ? name : `${name}.${plugin}`);

/** Starts each relative URL of a sheet that lies in a chunk, as that sheet has no address to read them from. */
export const siteRootMark = 'southpaw:';
