import path from 'node:path';
import { isListed } from '../config';
import { escapePattern } from '../literals';
import { type ElementNode, isElement, type Markup, parseTemplate, type Template } from '../markup';
import { isInstalled, type Workspace } from '../workspace';
import type { Pair } from './pair';
import type { Pairing } from './pairing';
import type { Scripts } from './scripts';

/** Parses each file of markup once for as long as it is unchanged. */
export class TemplateCache {
  private readonly parsed = new Map<string, Template>();

  constructor(private readonly workspace: Workspace) {}

  get(file: string): Template | undefined {
    const text = this.workspace.read(file);
    if (text === undefined) this.parsed.delete(file);
    else if (this.parsed.get(file)?.text !== text) this.parsed.set(file, parseTemplate(file, text));
    return this.parsed.get(file);
  }
}

const HAS_BINDINGS = /\sdata-bind\s*=|<!--\s*(ko\s|view-model:)|\sparams\s*=/i;
/** The elements whose content is meant to be shown elsewhere. */
const HOLDERS = ['script', 'template'];

/** An app's markup as it is at one moment. */
export class Templates {
  /** The app's own files that are paired or that hold bindings. */
  readonly all: Template[];
  private readonly files: string[];

  constructor(
    private readonly scripts: Scripts,
    private readonly pairing: Pairing,
    private readonly cache: TemplateCache,
  ) {
    const { inventory, workspace, config } = scripts;
    const paired = new Set(pairing.pairs.flatMap(({ source }) => (source && 'file' in source ? source.file : [])));
    const isExcluded = (file: string): boolean =>
      /\.html?$/.test(file) || isInstalled(file.slice(workspace.root.length));
    this.files = [...inventory.markup, ...[...paired].filter((file) => !isExcluded(file))];
    const isTemplate = (file: string): boolean => {
      const text = workspace.read(file) ?? '';
      // A sibling's name alone does not make a page of documentation a template.
      const mayBeOne = config.isKitApp || !/<body[\s>]/i.test(text);
      return HAS_BINDINGS.test(text) || (paired.has(file) && mayBeOne);
    };
    this.all = this.files.filter(isTemplate).flatMap((file) => cache.get(file) ?? []);
  }

  markupOf({ source, isRoot }: Pair): Markup | undefined {
    if (!source) return undefined;
    if ('file' in source) {
      const markup = this.wholeFile(source.file);
      const body =
        isRoot &&
        markup?.nodes.find((node) => isElement(node, 'html'))?.children.find((node) => isElement(node, 'body'));
      return markup && body ? { ...markup, nodes: [body] } : markup;
    }
    const [found, rival] = this.withId(source.id);
    if (!found || rival) return undefined;
    return { template: found.template, nodes: isRoot ? [found.element] : found.element.children };
  }

  /** The elements that have an id. */
  withId(id: string): Array<{ template: Template; element: ElementNode }> {
    return this.files.flatMap((file) => {
      const template = this.scripts.workspace.read(file)?.includes(id) ? this.cache.get(file) : undefined;
      const element = template?.byId.get(id);
      return template && element ? { template, element } : [];
    });
  }

  /** What `template: 'name'` shows. Undefined if that cannot be told, and `missing` if nothing has the name. */
  named(name: string, user: Template): Markup | 'missing' | undefined {
    const everywhere = this.withId(name);
    const own = everywhere.filter(({ template }) => template === user);
    const holders = everywhere.filter(({ element }) => HOLDERS.includes(element.tag!));
    const [found, rival] = [own, holders, everywhere].find((list) => list.length) ?? [];
    if (found) return rival ? undefined : { template: found.template, nodes: found.element.children };

    const file = this.pairing.namedFiles.get(name) ?? this.fetchedFile(name);
    if (file) return this.wholeFile(file);
    return this.mayBeElsewhere(name) ? undefined : 'missing';
  }

  /** The names that `template:` could be given. */
  names(): string[] {
    const ids = this.all.flatMap(({ byId }) => [...byId].filter(([, { tag }]) => HOLDERS.includes(tag!)));
    return [...ids.map(([id]) => id), ...this.pairing.namedFiles.keys()];
  }

  /** The file that a server would put in the place of an include. */
  included(name: string, includer: Template): Markup | undefined {
    const file = this.scripts.ids.markup(name, includer.file);
    return file ? this.wholeFile(file) : undefined;
  }

  private wholeFile(file: string): Markup | undefined {
    const template = this.cache.get(file);
    return template && { template, nodes: template.nodes };
  }

  private get hasOwnEngine(): boolean {
    return this.scripts.mentions(/setTemplateEngine|makeTemplateSource/);
  }

  /** The file of a template that the modules plugin, or an engine like it, would fetch. */
  private fetchedFile(name: string): string | undefined {
    if (!this.scripts.sources.plugins.has('modules') && !this.hasOwnEngine) return undefined;
    const withoutExtensions = (file: string): string => `${path.dirname(file)}/${path.basename(file).split('.')[0]}`;
    const found = this.files.filter((file) => [file, withoutExtensions(file)].some((one) => one.endsWith(`/${name}`)));
    const likeliest = found.length > 1 ? found.filter((file) => /\.tmpl\.html$|\/templates\//.test(file)) : found;
    return likeliest.length === 1 ? likeliest[0] : undefined;
  }

  /** Whether a script, a server or a template engine might supply it. */
  private mayBeElsewhere(name: string): boolean {
    const { config, inventory, workspace } = this.scripts;
    const quoted = new RegExp(`["'\`#]${escapePattern(name)}\\\\?["'\`]`);
    return (
      isListed(config.declared.templates, name) ||
      this.hasOwnEngine ||
      this.scripts.mentions(quoted) ||
      inventory.serverPages.some((file) => quoted.test(workspace.read(file) ?? ''))
    );
  }
}
