/** How style sheets are named. The tasks import this too, so it may use nothing of the browser's. */

/**
 * The path or URL under which a sheet is CSS on any host. Less keeps its own path for its source, which a compiler in the
 * browser may ask for, and it often has an old x.css beside it. So its CSS is at x.less.css.
 */
export const cssPathOf = (sheet: string): string => sheet.replace(/(?:(\.less)|\.s[ac]ss)(?=$|\?)/, '$1.css');

/** The sheet that the id `css!name` or `less!name` means. The name may leave out the plugin's own extension. */
export const sheetName = (plugin: string, name: string): string =>
  /\.(css|s[ac]ss|less)$/.test(name) ? name : `${name}.${plugin}`;

/** Starts each relative URL of a sheet that lies in a chunk, as that sheet has no address to read them from. */
export const siteRootMark = 'southpaw:';
