import type { FilePattern } from 'karma';
import { isFile } from '../base/files';

const escapeGlob = (text: string): string => text.replace(/[[*?(]/g, '[$&]');

/**
 * A karma framework, to be listed last. Karma reads every path as a glob, those of its own plugins too, and so finds
 * nothing under a folder such as `shop [v2]`.
 */
export function literalPaths(files: FilePattern[], basePath: string): void {
  for (const file of files) {
    const { pattern } = file;
    if (isFile(pattern)) file.pattern = escapeGlob(pattern);
    else if (pattern.startsWith(basePath)) file.pattern = escapeGlob(basePath) + pattern.slice(basePath.length);
  }
}

literalPaths.$inject = ['config.files', 'config.basePath'];
