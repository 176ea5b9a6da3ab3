import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { isCode, isStyleSheet } from '../base/file-kinds';
import { type Problem, ProblemError, problemsOf } from '../base/problem';
import { isInside, type Project, relativePath } from '../base/project';
import { readText } from '../base/read-text';
import { type Asset, prepareRuntime, type Store } from '../compile';
import { hasScriptTag, isTest } from '../resolve';
import { extendedFiles } from '../resolve/tsconfig';
import { assertHasPages } from '../resolve/require-config-page';
import { readStyleSheet } from '../styles';
import { Folders } from './folders';
import { locateError } from './page-errors';
import { ProblemBoard } from './problems';
import { Served, useOf } from './served';
import { Pages } from './socket';

/** Follows the app's files while the server runs, and tells the open pages what to do about each change. */
export class Session {
  readonly pages: Pages;
  readonly board: ProblemBoard;
  version: string = randomUUID();
  private readonly served = new Served();
  /** Made once a page has asked for the manifest. An app that registers its own components may name folders freely. */
  private folders: Folders | undefined;
  /** The files that do not compile, with the reasons. The pages keep the last version of each that worked. */
  private readonly heldBack = new Map<string, Problem[]>();

  constructor(
    private readonly project: Project,
    private readonly store: Store,
  ) {
    this.board = new ProblemBoard(project, (reports) => this.pages.tell({ type: 'problems', reports }));
    this.pages = new Pages({
      greet: () => [
        { type: 'hello', version: this.version },
        { type: 'problems', reports: this.board.reports() },
      ],
      answer: async (error) => ({
        type: 'located',
        report: await locateError({ store, manifest: this.folders?.manifest, servedFiles: this.served.files() }, error),
      }),
    });
  }

  noteServed(address: string, asset: Asset, files: string[]): void {
    // A file that no page had asked for was checked as a module. If it was served after all, as a worker, that was wrong.
    const misjudged = files.filter((file) => this.heldBack.has(file) && !this.served.madeFrom(file).length);
    for (const file of misjudged) this.heldBack.delete(file);
    this.served.add(address, useOf(address, asset), files);
    const startsToUseFolders = !this.folders && this.store.resolver.address(address)?.kind === 'manifest';
    if (startsToUseFolders) this.folders = new Folders(this.project.root);
    if (startsToUseFolders || misjudged.length) this.showProblems();
  }

  /** For an address that a page asked for and could not be given. */
  noteFailure(address: string, problems: Problem[]): void {
    const file = this.store.resolver.address(address)?.file ?? path.resolve(this.project.root, problems[0].file);
    this.served.add(address, isStyleSheet(address) ? 'sheet' : 'module', [file]);
    this.heldBack.set(file, problems);
    this.showProblems();
  }

  reload(): void {
    this.version = randomUUID();
    this.pages.tell({ type: 'reload' });
  }

  async update(changed: string[]): Promise<void> {
    const isNewApp = this.folders?.update(changed);
    // A file may be mended by another, as when the module that it imports is added.
    const candidates = [...new Set([...changed, ...this.heldBack.keys()])];
    await this.verify(candidates);
    const names = changed.map((file) => relativePath(this.project.root, file));
    this.showProblems(this.board.get('check').filter(({ file }) => !names.includes(file)));

    const files = candidates.filter((file) => !this.heldBack.has(file) && this.mayReachPages(file));
    if (isNewApp || !files.every((file) => this.canSwap(file))) return this.reload();
    if (!files.length) return;
    this.version = randomUUID();
    const addresses = [...new Set(files.flatMap((file) => this.addressesOf(file)))];
    const { entries } = this.store.resolver.config;
    this.pages.tell({ type: 'swap', version: this.version, addresses, entries, manifest: this.folders?.manifest });
  }

  private showProblems(check: Problem[] = this.board.get('check')): void {
    this.board.set({ compile: [...this.heldBack.values()].flat(), folder: this.folders?.problems ?? [], check });
  }

  /** Holds back those of the files that would not load, and lets the others go. */
  private async verify(files: string[]): Promise<void> {
    const check = async (group: string[], step: () => Promise<unknown> | unknown): Promise<void> => {
      try {
        if (group.length) await step();
      } catch (error) {
        for (const file of group) this.heldBack.set(file, problemsOf(error));
      }
    };
    for (const file of files) this.heldBack.delete(file);
    const runtime = path.join(this.project.kit, 'scripts', 'ko');
    await check(
      files.filter((file) => isInside(runtime, file)),
      () => rebuildRuntime(this.project),
    );
    await check(
      files.filter((file) => this.isSetting(file)),
      () => this.rereadSettings(),
    );
    await Promise.all(files.map((file) => check([file], () => this.read(file))));
  }

  private async rereadSettings(): Promise<void> {
    assertHasPages(this.project);
    await this.store.refresh();
  }

  /** Throws the problems that the pages would meet in a file. */
  private async read(file: string): Promise<void> {
    const addresses = this.served.madeFrom(file);
    for (const address of addresses) {
      if (this.served.useOf(address) === 'sheet') readStyleSheet(this.store.resolver, address);
      else await this.store.get(address);
    }
    if (addresses.length || !this.store.resolver.folders.app.has(file)) return;
    if (/\.(html|css)$/.test(file)) readText(file, this.project.root);
    const problems = await this.store.problemsIn([file]);
    if (problems.length) throw new ProblemError(problems);
  }

  private mayReachPages(file: string): boolean {
    return !isTest(relativePath(this.project.root, file)) && !file.endsWith('.d.ts');
  }

  /** The files of the root, and the scripts that may configure RequireJS. */
  private isSetting(file: string): boolean {
    const { resolver } = this.store;
    return (
      path.dirname(file) === this.project.root ||
      (file.endsWith('.json') && extendedFiles(this.project.root).includes(file)) ||
      hasScriptTag(this.project, file) ||
      resolver.config.files.includes(file) ||
      resolver.config.entries.some((id) => resolver.id(id)?.file === file)
    );
  }

  /** A sheet that was missing when a page asked for it has not been served, and is known by its place. */
  private addressesOf(file: string): string[] {
    return [...this.served.madeFrom(file), ...(isStyleSheet(file) ? [relativePath(this.project.root, file)] : [])];
  }

  /** Style sheets and the app's modules and templates can be swapped. Anything else takes a reload. */
  private canSwap(file: string): boolean {
    const addresses = this.served.madeFrom(file);
    if (this.isSetting(file) || addresses.some((address) => this.served.useOf(address) === 'other')) return false;
    return isStyleSheet(file) || (isInside(this.store.resolver.folders.app.folder, file) && isModuleOrTemplate(file));
  }
}

const isModuleOrTemplate = (file: string): boolean => isCode(file) || /\.(html|json)$/.test(file);

async function rebuildRuntime(project: Project): Promise<void> {
  await prepareRuntime(project).catch((error: Error) => {
    throw new ProblemError([{ file: 'scripts/ko', message: error.message }]);
  });
}
