import type { Manifest } from '../../scripts/loader/manifest-types';
import { isFile } from '../base/files';
import { formatProblem, type Problem } from '../base/problem';
import { relativePath } from '../base/project';
import { warn } from '../base/warnings';
import { discover } from '../discover';

/** The app's pages and components, as discovery last found them. */
export class Folders {
  manifest: Manifest = { components: {}, pages: [] };
  problems: Problem[] = [];
  private warned = new Set<string>();

  constructor(private readonly root: string) {
    this.discover();
  }

  /** Returns whether these changed files have changed the manifest. */
  update(files: string[]): boolean {
    if (files.every((file) => this.isKnownMarkup(file))) return false;
    const before = JSON.stringify(this.manifest);
    this.discover();
    return JSON.stringify(this.manifest) !== before;
  }

  /** Fast path: discovery reads no template or style sheet, so an edit to one that it has found changes nothing. */
  private isKnownMarkup(file: string): boolean {
    const name = relativePath(this.root, file);
    const entries = Object.values(this.manifest.components);
    return entries.some(({ template, style }) => template === name || style === name) && isFile(file);
  }

  private discover(): void {
    const { manifest, problems, warnings } = discover(this.root);
    warn('folders', ...warnings.filter((warning) => !this.warned.has(formatProblem(warning))));
    this.warned = new Set(warnings.map(formatProblem));
    this.manifest = manifest;
    this.problems = problems;
  }
}
