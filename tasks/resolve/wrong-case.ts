/** Finds the file that a name would lead to on Windows and macOS, and does not on a Linux host. */
import path from 'node:path';
import { styleExtensions } from '../base/file-kinds';
import { isFile } from '../base/files';
import { sourcePath } from '../base/project';
import { isSpelledAsOnDisk, spellingOnDisk } from '../base/spelling';
import { wrongCase } from './published';
import type { Resolver } from './resolver';

const sourceEndings: Record<string, string[]> = {
  '.js': ['.ts', '.tsx', '/index.ts', '/index.tsx', '/index.js'],
  '.css': styleExtensions,
};

/** The end of a sentence, if a path that leads to no file would lead to one, or to its source, in another case. */
export function wrongCaseOfPath(resolver: Resolver, file: string): string | undefined {
  const { root } = resolver.project;
  const extension = path.extname(file);
  const sources = (sourceEndings[extension] ?? []).map((ending) => file.slice(0, -extension.length) + ending);
  const found = [file, ...sources]
    .filter((candidate) => !isSpelledAsOnDisk(root, candidate))
    .map((candidate) => spellingOnDisk(root, candidate))
    .find((spelling) => spelling && isFile(spelling));
  return found && wrongCase(resolver, found);
}

/** The same for an address. Nothing for one that the site answers. */
export function wrongCaseOfAddress(resolver: Resolver, address: string): string | undefined {
  const { project, folders } = resolver;
  if (address.split('/').includes('..') || resolver.address(address)) return undefined;
  const isFromRoot = /^(app|node_modules)\//i.test(address);
  const file = sourcePath(project, address) ?? path.join(isFromRoot ? project.root : folders.public.folder, address);
  return wrongCaseOfPath(resolver, file);
}
