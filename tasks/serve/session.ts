import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { Manifest } from '../../scripts/loader/manifest-types';
import { hasScriptTag, moduleId, ModuleStore, prepareRuntime } from '../compile';
import { discover } from '../discover';
import { isFile } from '../files';
import { formatProblem, type Problem, problemsOf } from '../problem';
import { type Project, relativePath } from '../project';
import { readText } from '../read-text';
import { locateError } from './page-errors';
import { ProblemBoard } from './problems';
import { Pages } from './socket';

/** Follows the app's files while the server runs, and tells the open pages what to do about each change. */
export class Session {
  readonly store: ModuleStore;
  readonly pages: Pages;
  readonly board: ProblemBoard;
  version: string = randomUUID();
  private manifest: Manifest = { components: {}, pages: [] };
  private warned = new Set<string>();

  constructor(private readonly project: Project) {
    this.store = new ModuleStore(project);
    this.board = new ProblemBoard(project, (reports) => this.pages.tell({ type: 'problems', reports }));
    this.pages = new Pages({
      greet: () => [
        { type: 'hello', version: this.version },
        { type: 'problems', reports: this.board.reports() },
      ],
      answer: async (error) => ({
        type: 'located',
        report: await locateError(project, this.store, this.manifest, error),
      }),
    });
    this.board.set({ folder: this.rediscover() });
  }

  /** For a file that a page asked for and could not be given. */
  addCompileProblems(problems: Problem[]): void {
    const others = this.board.get('compile').filter(({ file }) => !problems.some((problem) => problem.file === file));
    this.board.set({ compile: [...others, ...problems] });
  }

  async update(paths: string[]): Promise<void> {
    const changed = paths.map((file) => relativePath(this.project.root, file));
    const before = JSON.stringify(this.manifest);
    const folder = changed.every((file) => this.isKnownMarkup(file)) ? this.board.get('folder') : this.rediscover();
    this.store.forget('app');
    if (changed.some((file) => file.startsWith('scripts/'))) this.store.forget('southpaw');

    // A file may be mended by another, as when the module that it imports is added.
    const candidates = new Set([...changed, ...this.board.get('compile').map(({ file }) => file)]);
    const compile = (await Promise.all([...candidates].map((file) => this.verify(file)))).flat();
    if (changed.some((file) => file.startsWith('scripts/ko/'))) compile.push(...(await this.rebuildRuntime()));
    const check = this.board.get('check').filter(({ file }) => !changed.includes(file));
    this.board.set({ folder, compile, check });

    // The page keeps the last version of a file that worked.
    const files = [...candidates].filter(
      (file) => path.extname(file) && !compile.some((problem) => problem.file === file),
    );
    const isNewApp = JSON.stringify(this.manifest) !== before;
    if (!files.length && !isNewApp) return;
    this.version = randomUUID();
    const { version, manifest } = this;
    this.pages.tell(isNewApp || !this.canSwap(files) ? { type: 'reload' } : { type: 'swap', version, files, manifest });
  }

  /** Fast path: discovery reads no template or style sheet, so an edit to one that it has found changes nothing. */
  private isKnownMarkup(file: string): boolean {
    const entries = Object.values(this.manifest.components);
    const isKnown = entries.some(({ template, style }) => template === file || style === file);
    return isKnown && isFile(path.join(this.project.root, file));
  }

  private rediscover(): Problem[] {
    const { manifest, problems, warnings } = discover(this.project.root);
    const lines = new Set(warnings.map(formatProblem));
    for (const line of lines) if (!this.warned.has(line)) console.warn(line);
    this.warned = lines;
    this.manifest = manifest;
    return problems;
  }

  private async verify(file: string): Promise<Problem[]> {
    const fullPath = path.resolve(this.project.root, file);
    const id = /(?<!\.d)\.[jt]s$/.test(file) && moduleId(this.project, fullPath);
    try {
      if (id && isFile(fullPath)) await this.store.get(id);
      else if (/\.(html|css)$/.test(file) && isFile(fullPath)) readText(fullPath, this.project.root);
      return [];
    } catch (error) {
      return problemsOf(error);
    }
  }

  private rebuildRuntime(): Promise<Problem[]> {
    return prepareRuntime(this.project).then(
      () => [],
      (error: Error) => [{ file: 'scripts/ko', message: error.message }],
    );
  }

  /** Anything but the app's modules, templates and style sheets takes a reload, as does a script of index.html. */
  private canSwap(files: string[]): boolean {
    const { project } = this;
    return files.every(
      (file) => /^app\/.*\.(ts|js|html|css)$/.test(file) && !hasScriptTag(project, path.join(project.root, file)),
    );
  }
}
