import path from 'node:path';
import type { ComponentEntry } from '../../scripts/loader/manifest-types';
import { cssPathOf } from '../../scripts/loader/sheet-paths';
import { isLess, styleExtensions } from '../base/file-kinds';
import { problemsOf } from '../base/problem';
import { readText } from '../base/read-text';
import type { Folder, Survey } from './folders';

const extensions = ['.html', '.ts', '.js', ...styleExtensions];

/** Whether any file of the folder is named `stem`, in any case. */
export function hasFilesNamed(folder: Folder, stem: string): boolean {
  return folder.files.some((name) =>
    extensions.some((extension) => name.toLowerCase() === stem.toLowerCase() + extension),
  );
}

/** The component made of the folder's files named `stem`, or nothing when a problem was reported instead. */
export function readEntry(survey: Survey, folder: Folder, stem: string): ComponentEntry | undefined {
  const base = `${folder.path}/${stem}`;
  const has = (extension: string): boolean => folder.files.includes(stem + extension);
  const refuse = (file: string, message: string): undefined => void survey.problems.push({ file, message });

  for (const expected of extensions.map((extension) => stem + extension)) {
    const miscased = folder.files.find((name) => name !== expected && name.toLowerCase() === expected.toLowerCase());
    if (miscased) {
      return refuse(
        `${folder.path}/${miscased}`,
        `differs in case from the name that its folder calls for. Rename it to ${expected}.`,
      );
    }
  }
  if (has('.ts') && has('.js')) {
    return refuse(`${base}.js`, `and ${stem}.ts are both the view model of this folder. Delete or rename one of them.`);
  }

  const [style, otherStyle] = styleExtensions.filter(has);
  // A Less file often has its compiled CSS beside it.
  if (otherStyle && !isLess(otherStyle)) {
    const message = `and ${stem}${style} are both the style sheet of this folder. Delete or rename one of them.`;
    return refuse(base + otherStyle, message);
  }

  const script = ['.ts', '.js'].find(has);
  let source: string;
  try {
    source = script ? readText(path.join(survey.root, base + script), survey.root) : '';
  } catch (error) {
    survey.problems.push(...problemsOf(error));
    return undefined;
  }

  const code = source.replace(/^\s*\/\*[^]*?\*\/|(^|\s)\/\/.*/gm, '');
  const exportsTemplate = /\btemplate['"]?\s*[:=,}]/.test(code);
  const bringsTemplate = exportsTemplate && (!has('.html') || importsText(code, `${stem}.html`));
  if (!has('.html') && !bringsTemplate) return refuse(folder.path, missingTemplate(folder, stem));

  return {
    ...(script && { module: base }),
    ...(!bringsTemplate && { template: `${base}.html` }),
    ...(style && { style: isLess(style) ? cssPathOf(base + style) : base + style }),
  };
}

/**
 * Reports a folder that has no files of its own name, when it looks like a page or component gone wrong.
 * One that only groups others is fine, as are one of images and one of helpers inside a page or component.
 */
export function reportIfIncomplete(survey: Survey, folder: Folder, stem: string, isInsideComponent: boolean): void {
  const files = folder.files.filter((name) => !isSpecial(folder, name));
  const hasMarkup = files.some((name) => /\.html?(\.txt)?$/i.test(name) || name === 'page.json');
  const hasCode = files.some((name) => /\.([jt]s|s?css|sass)$/i.test(name));
  const isLeaf = folder.folders.length === 0;
  const problem = { file: folder.path, message: missingTemplate(folder, stem) };

  if (hasMarkup || (hasCode && isLeaf && !isInsideComponent)) survey.problems.push(problem);
  else if (isLeaf && folder.files.length === 0) survey.warnings.push(problem);
}

/** Whether a file belongs to the folder's layout or error page. With no error.html, error.ts is a module like any. */
export function isSpecial({ path: folderPath, files }: Folder, name: string): boolean {
  const hasErrorPage = folderPath.startsWith('app/pages') && files.includes('error.html');
  return /^layout\./i.test(name) || (hasErrorPage && name.startsWith('error.'));
}

function importsText(code: string, name: string): boolean {
  return [...code.matchAll(/['"`]text!([^'"`]+)/g)].some(([, id]) => path.posix.basename(id) === name);
}

function missingTemplate(folder: Folder, stem: string): string {
  const misnamed = folder.files.find((name) => /\.html?(\.txt)?$/i.test(name) && !isSpecial(folder, name));
  const fix = misnamed ? `Rename ${misnamed} to ${stem}.html` : `Add ${stem}.html`;
  if (stem === 'layout') return `has no template for its layout. Add layout.html, or rename the other layout.* files.`;
  return `has no template. ${fix}, or start the folder's name with _ if it is not a page or component.`;
}
