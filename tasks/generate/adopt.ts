import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { isFile, listFiles } from '../base/files';
import { TaskError } from '../base/problem';
import { isRepository, type Project } from '../base/project';
import { remove } from '../base/retry';
import { parseAppName, withName } from './naming';
import { homePage, logo, samplePages } from './starter';
import { writeNew } from './write';

/** Makes a clone somebody's app. It changes only what git has a copy of. Gives what it did, a line for each step. */
export function adopt(project: Project, name: string, { samples = false } = {}): string[] {
  const { root } = project;
  const appName = parseAppName(name);
  if (!isRepository(project)) {
    throw new TaskError('This is an app already, and not a fresh clone of Southpaw, so nothing was changed.');
  }
  assertCommitted(root);
  const at = (file: string): string => path.resolve(root, file);
  const edit = (file: string, change: (text: string) => string): void => {
    const text = isFile(at(file)) ? readFileSync(at(file), 'utf8') : '';
    if (change(text) !== text) writeFileSync(at(file), change(text));
  };

  const done = [`Named the app ${appName.title}, and its package ${appName.id}.`];
  if (!samples) {
    for (const folder of samplePages) remove(at(folder));
    done.push(`Removed ${samplePages.join(', ')}.`);
  }
  const home = at('app/pages/home/home.html');
  // A home page that has been rewritten already stays.
  if (!samples && isFile(home) && readFileSync(home, 'utf8').includes('Southpaw is a starter kit')) {
    remove(path.dirname(home));
    writeNew(root, homePage(appName.title));
    edit('app/styles/logo.svg', (drawn) => drawn && logo(appName.title));
    done.push('Wrote a plain home page and logo.');
  }
  for (const file of ['index.html', ...listFiles(at('app')).filter((file) => /\.(ts|html)$/.test(file))]) {
    edit(file, (text) => withName(text, appName));
  }
  for (const file of ['package.json', 'package-lock.json']) {
    edit(file, (text) => text.replaceAll('"name": "southpaw"', `"name": "${appName.id}"`));
  }
  return done;
}

function assertCommitted(root: string): void {
  const git = (...args: string[]): string | undefined => {
    const { status, stdout } = spawnSync('git', args, { cwd: root, encoding: 'utf8' });
    return status === 0 ? stdout.trimEnd() : undefined;
  };
  if (!git('ls-files', 'package.json')) {
    throw new TaskError('This deletes files, so it needs a git repository that holds them. Run "git init" and commit.');
  }
  const changes = git('status', '--short', '--untracked-files=normal', '.');
  if (changes !== '') {
    throw new TaskError(`There are uncommitted changes, so nothing was changed. Commit or stash them:\n${changes}`);
  }
}
