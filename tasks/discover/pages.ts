import type { Manifest, PageEntry } from '../../scripts/loader/manifest-types';
import { hasFilesNamed, isSpecial, readEntry, reportIfIncomplete } from './entry';
import type { Folder, Survey } from './folders';
import { parseSegment, type Segment, segmentRule } from './names';
import { readPageJson } from './page-json';

export const pagesFolder = 'app/pages';

/** What a folder inherits from those above it. */
interface Ancestry {
  segments: Segment[];
  layouts: string[];
  errors: NonNullable<PageEntry['errors']>;
  isInsidePage: boolean;
}

/** Adds the pages, layouts and error pages under app/pages/ to the manifest. */
export function discoverPages(survey: Survey, manifest: Manifest, top: Folder): void {
  const owners = new Map<string, string>();
  const refuse = (folder: Folder, message: string): void => void survey.problems.push({ file: folder.path, message });

  const addSpecial = (folder: Folder, stem: 'layout' | 'error'): string[] => {
    const entry = readEntry(survey, folder, stem);
    if (!entry) return [];
    const name = `${stem}:${routeOf(folder)}`;
    manifest.components[name] = entry;
    return [name];
  };

  /** Adds a folder's layout and error page. In a folder that is named after one, that file is the page. */
  const descend = (folder: Folder, above: Ancestry, stem?: string): Ancestry => {
    const hasLayout = stem !== 'layout' && hasFilesNamed(folder, 'layout');
    const layouts = [...above.layouts, ...(hasLayout ? addSpecial(folder, 'layout') : [])];
    const own = stem !== 'error' && folder.files.includes('error.html') ? addSpecial(folder, 'error') : [];
    const errors = [...above.errors, ...own.map((component) => ({ component, depth: layouts.length }))];
    return { ...above, layouts, errors };
  };

  const addPage = (folder: Folder, stem: string, { segments, layouts, errors }: Ancestry): void => {
    const isHome = folder.path === `${pagesFolder}/home`;
    const shapes = shapesOf(isHome ? [] : segments);
    const fault = segmentsFault(segments);
    if (fault) return refuse(folder, fault);
    const taken = shapes.find((shape) => owners.has(shape));
    if (taken !== undefined) {
      return refuse(
        folder,
        `and ${owners.get(taken)} both claim the route #${taken || '/'}. Rename or delete one of them.`,
      );
    }
    for (const shape of shapes) owners.set(shape, folder.path);

    const entry = readEntry(survey, folder, stem);
    if (!entry) return;
    const path = isHome ? '/' : routeOf(folder);
    manifest.components[`page:${path}`] = entry;
    const { title, nav } = readPageJson(survey, folder);
    const required = nav !== undefined && segments.find(({ kind }) => kind === 'parameter');
    if (required) {
      const message = `has "nav", but a link to this page needs a value for [${required.name}]. Remove "nav".`;
      survey.problems.push({ file: `${folder.path}/page.json`, message });
    }
    const settings = { ...(title !== undefined && { title }), ...(nav !== undefined && !required && { nav }) };
    manifest.pages.push({
      path,
      component: `page:${path}`,
      layouts,
      ...(errors.length > 0 && { errors }),
      ...settings,
    });
  };

  const visit = (folder: Folder, above: Ancestry): void => {
    const segment = parseSegment(folder.name);
    if (!segment) return holdsCode(folder) ? refuse(folder, `cannot be part of a route. ${segmentRule}`) : undefined;

    const here = { ...descend(folder, above, segment.name), segments: [...above.segments, segment] };
    const isPage = hasFilesNamed(folder, segment.name);
    if (isPage) addPage(folder, segment.name, here);
    else reportIfIncomplete(survey, folder, segment.name, above.isInsidePage);
    for (const child of folder.folders) visit(child, { ...here, isInsidePage: above.isInsidePage || isPage });
  };

  const root = descend(top, { segments: [], layouts: [], errors: [], isInsidePage: false });
  for (const name of top.files.filter((file) => file.endsWith('.html') && !isSpecial(top, file))) {
    const message = `is not in a folder, so it is not a page. Move it to ${pagesFolder}/${name.slice(0, -'.html'.length)}/.`;
    survey.warnings.push({ file: `${pagesFolder}/${name}`, message });
  }
  for (const folder of top.folders) visit(folder, root);
}

/** A folder of images may have any name. */
function holdsCode({ files, folders }: Folder): boolean {
  return files.some((name) => /\.(html|ts|js)$/i.test(name)) || folders.some(holdsCode);
}

function routeOf(folder: Folder): string {
  return folder.path.slice(pagesFolder.length) || '/';
}

function segmentsFault(segments: Segment[]): string | undefined {
  const rest = segments.slice(0, -1).find(({ kind }) => kind === 'rest');
  if (rest) return `can never be reached, as [...${rest.name}] takes the rest of the path. Move it out of that folder.`;
  const names = segments.filter(({ kind }) => kind !== 'fixed').map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  return repeated && `has two parameters named "${repeated}". Rename one of the folders.`;
}

/** The forms of URL that a page answers, without its parameters' names. An optional segment doubles them. */
function shapesOf(segments: Segment[]): string[] {
  return segments.reduce(
    (shapes, { kind, name }) => {
      const longer = shapes.map((shape) => `${shape}/${kind === 'fixed' ? name : kind === 'rest' ? '**' : '*'}`);
      return kind === 'optional' ? [...shapes, ...longer] : longer;
    },
    [''],
  );
}
