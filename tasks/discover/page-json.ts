import path from 'node:path';
import type { PageEntry } from '../../scripts/loader/manifest-types';
import { problemsOf } from '../base/problem';
import { readJson } from '../base/read-text';
import type { Folder, Survey } from './folders';

const types = new Map([
  ['title', 'string'],
  ['nav', 'number'],
]);

/** The title and nav rank in the folder's page.json. A faulty setting is reported and left out. */
export function readPageJson(survey: Survey, folder: Folder): Pick<PageEntry, 'title' | 'nav'> {
  if (!folder.files.includes('page.json')) return {};
  const file = `${folder.path}/page.json`;
  try {
    const settings = Object.entries(readJson(path.join(survey.root, file), survey.root)).filter(([key, value]) => {
      if (typeof value === types.get(key)) return true;
      const cause = types.has(key) ? `"${key}" must be a ${types.get(key)}` : `"${key}" is not a setting`;
      survey.problems.push({ file, message: `${cause}. The file looks like { "title": "Orders", "nav": 30 }.` });
      return false;
    });
    return Object.fromEntries(settings);
  } catch (error) {
    survey.problems.push(...problemsOf(error));
    return {};
  }
}
