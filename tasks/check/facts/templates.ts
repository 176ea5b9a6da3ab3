import path from 'node:path';
import ts from 'typescript';
import { isListed } from '../config';
import {
  type Dialect,
  type ElementNode,
  isElement,
  type Markup,
  parseTemplate,
  type Snippet,
  type Template,
} from '../markup';
import { isInstalled, isMarkupFile, realFileOf, type Workspace } from '../workspace';
import type { Pair } from './pair';
import type { Pairing } from './pairing';
import type { Scripts } from './scripts';

/** Parses each file of markup once for as long as it is unchanged. */
export class TemplateCache {
  private readonly parsed = new Map<string, { template: Template; key: string }>();

  constructor(private readonly workspace: Workspace) {}

  get(file: string, dialect: Dialect): Template | undefined {
    const text = this.workspace.read(file);
    const known = this.parsed.get(file);
    const key = JSON.stringify(dialect);
    if (text === undefined) this.parsed.delete(file);
    else if (known?.template.text !== text || known.key !== key)
      this.parsed.set(file, { template: parseTemplate(file, text, dialect), key });
    return this.parsed.get(file)?.template;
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
  private readonly dialect: Dialect;

  constructor(
    private readonly scripts: Scripts,
    private readonly pairing: Pairing,
    private readonly cache: TemplateCache,
  ) {
    const { inventory, workspace, config } = scripts;
    const ownsBraces = config.isKitApp || scripts.usesPlugin('interpolation');
    this.dialect = { ownsBraces, closesTags: config.hasOldJQuery };
    const paired = new Set(pairing.pairs.flatMap(({ source }) => (source && 'file' in source ? source.file : [])));
    const isExcluded = (file: string): boolean => isMarkupFile(file) || isInstalled(file.slice(workspace.root.length));
    this.files = [...inventory.markup, ...[...paired].filter((file) => !isExcluded(file))];
    const isTemplate = (file: string): boolean => {
      const text = workspace.read(file) ?? '';
      // A sibling's name alone does not make a page of documentation a template.
      const mayBeOne = config.isKitApp || !/<body[\s>]/i.test(text);
      return HAS_BINDINGS.test(text) || (paired.has(file) && mayBeOne);
    };
    this.all = this.files.filter(isTemplate).flatMap((file) => this.get(file) ?? []);

    const strings = new Map<string, Snippet[]>();
    for (const { source } of pairing.pairs) {
      if (source && 'markup' in source && !isInstalled(source.script.slice(workspace.root.length)))
        strings.set(source.script, [...(strings.get(source.script) ?? []), source.markup]);
    }
    for (const [script, markups] of strings) {
      const file = realFileOf(script);
      if (markups.some(({ text }) => HAS_BINDINGS.test(text) || text.includes('{{')))
        this.all.push(parseTemplate(file, workspace.read(file) ?? '', this.dialect, markups));
    }
  }

  private get(file: string): Template | undefined {
    return this.cache.get(file, this.dialect);
  }

  markupOf({ source, isRoot }: Pair): Markup | undefined {
    if (!source) return undefined;
    if ('markup' in source) {
      const template = this.all.find(({ strings }) => strings?.has(source.markup));
      return template && { template, nodes: template.strings!.get(source.markup)! };
    }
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
      const template = this.scripts.workspace.read(file)?.includes(id) ? this.get(file) : undefined;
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
    const template = this.get(file);
    return template && { template, nodes: template.nodes };
  }

  private get hasOwnEngine(): boolean {
    return ['setTemplateEngine', 'makeTemplateSource'].some((name) => this.scripts.mentions.accesses(name).length);
  }

  /** The file of a template that the modules plugin, or an engine like it, would fetch. */
  private fetchedFile(name: string): string | undefined {
    if (!this.scripts.usesPlugin('modules') && !this.hasOwnEngine) return undefined;
    const withoutExtensions = (file: string): string => `${path.dirname(file)}/${path.basename(file).split('.')[0]}`;
    const found = this.files.filter((file) => [file, withoutExtensions(file)].some((one) => one.endsWith(`/${name}`)));
    const likeliest = found.length > 1 ? found.filter((file) => /\.tmpl\.html$|\/templates\//.test(file)) : found;
    return likeliest.length === 1 ? likeliest[0] : undefined;
  }

  /** Whether a script or a template engine might supply it. */
  private mayBeElsewhere(name: string): boolean {
    const { config, mentions } = this.scripts;
    const isNamedByScript = [name, `#${name}`].some((text) => mentions.of(text).some(ts.isStringLiteralLike));
    return (
      isListed(config.declared.templates, name) || this.hasOwnEngine || isNamedByScript || mentions.isInMarkup(name)
    );
  }
}
