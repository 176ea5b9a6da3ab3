import { SourceMap, type SourceMapPayload } from 'node:module';
import path from 'node:path';
import { type Project, relativePath, sourcePath } from '../base/project';

/** A frame of a browser's stack trace, whatever the browser: the module's id, the line and the column. */
export const stackFrame = /(?:https?:\/\/[^/\s]+\/)?([^\s()@?]+)\.js(?:\?[^\s:]*)?:(\d+):(\d+)/g;

export interface Location {
  /** From the app's root. */
  file: string;
  line: number;
  column: number;
}

/** The file that a source map names. The runtime's map names its sources from lib/, the others by their URL. */
export function mappedFile(project: Project, source: string): string {
  return sourcePath(project, source.slice(1)) ?? path.resolve(project.kit, 'lib', source);
}

/** Where a position in compiled code stands in its source. */
export function locate(project: Project, map: string, line: number, column: number): Location | undefined {
  const entry = new SourceMap(JSON.parse(map) as SourceMapPayload).findEntry(line - 1, column - 1);
  if (!('originalSource' in entry) || !entry.originalSource) return undefined;
  const file = relativePath(project.root, mappedFile(project, entry.originalSource));
  return { file, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
}
