import path from 'node:path';
import type ts from 'typescript';
import { problemsOf } from '../base/problem';
import { isInside, type Project, relativePath } from '../base/project';
import { Analysis, type Coverage, type Unit } from './analysis';
import { Compiler, createParsedScripts, type ParsedScripts } from './compiler';
import { type Config, readConfig } from './config';
import { diagnose } from './diagnose';
import type { App } from './facts/app';
import { type Inventory, isTest, takeInventory } from './facts/inventory';
import { Pairing } from './facts/pairing';
import { readRoutes } from './facts/routes';
import { Scripts } from './facts/scripts';
import { TemplateCache, Templates } from './facts/templates';
import { Vocabulary } from './facts/vocabulary';
import { byPlace, type Fault, type Finding, fromProblem, type Location, oncePerName, toFindings } from './findings';
import type { Lines } from './lines';
import type { Template } from './markup';
import type { Counterpart, Origin } from './position-map';
import { checkAddresses } from './scripts/addresses';
import { checkConstEnums } from './scripts/loading';
import { typeErrors, typeErrorsInTests } from './scripts/type-errors';
import { checkViewModel } from './scripts/view-models';
import { fullPath, isMarkupFile, Workspace } from './workspace';

/** Whether to report type errors in app/ alone, or in all that tsconfig.json includes. */
export type Extent = 'app' | 'project';

export interface CheckerOptions {
  /** Whether the app stands on the kit. By default its files tell. */
  isKitApp?: boolean;
  /** Whether to read the comments that document types, for an editor to show. */
  readsDocs?: boolean;
}

/** What holds until files change on disk. */
interface Setting {
  config: Config;
  compiler: Compiler;
  inventory: Inventory;
  service: ts.LanguageService;
}

/**
 * A session on an app's folder, for one check, a watcher or an editor. Each template is translated into a TypeScript
 * module that exists only in memory, and what the compiler finds there is traced back to the markup.
 *
 * All is worked out when first asked for, and kept until what it rests on changes. Paths are absolute, but for those in
 * findings. Offsets count in `textOf(file)`. If tsconfig.json cannot be read, findings say so and the rest throws.
 */
export class Checker {
  private readonly workspace: Workspace;
  private readonly parsedTemplates: TemplateCache;
  private readonly parsedScripts: ParsedScripts;
  private setting?: Setting;
  private facts?: Omit<App, 'templates'>;
  private translations?: Analysis;

  constructor(
    readonly project: Project,
    private readonly options: CheckerOptions = {},
  ) {
    this.workspace = new Workspace(fullPath(project.root));
    this.parsedTemplates = new TemplateCache(this.workspace);
    this.parsedScripts = createParsedScripts(project.root, options.readsDocs);
  }

  /** Takes note that files may have been saved, added or removed. Only those that differ are parsed again. */
  refresh(): void {
    this.workspace.refresh();
    this.setting = this.facts = this.translations = undefined;
  }

  /** Puts an editor's unsaved text in the place of a file's, or with undefined goes back to what is saved. */
  setText(given: string, text: string | undefined): void {
    const file = fullPath(given);
    const before = this.workspace.read(file);
    this.workspace.setText(file, text);
    const after = this.workspace.read(file);
    if (after === before) return;
    this.translations = undefined;
    if (!isMarkupFile(file)) this.facts = undefined;
    if (before === undefined || after === undefined || file.endsWith('.json')) this.refresh();
  }

  /** A file as it is checked, with `\n` for each line ending. */
  textOf(file: string): string | undefined {
    return this.workspace.read(fullPath(file));
  }

  linesOf(file: string): Lines {
    return this.workspace.linesOf(fullPath(file));
  }

  templateOf(file: string): Template | undefined {
    return this.parsedTemplates.get(fullPath(file));
  }

  /** Checks the files as they are now. Each unknown name is reported once. */
  run(extent: Extent): { problems: Finding[]; warnings: Finding[] } {
    this.refresh();
    const findings = oncePerName(this.findings(extent));
    const having = (severity: string): Finding[] => findings.filter((finding) => finding.severity === severity);
    return { problems: having('error'), warnings: having('warning') };
  }

  /** All that is wrong in the app, in the order of its places. */
  findings(extent: Extent): Finding[] {
    return this.collect(() => {
      const { scripts } = this.app;
      const faults = [...this.faultsIn(this.analysis.units), ...this.faultsInScripts(scripts.inventory.scripts)];
      return [...(scripts.config.isKitApp ? this.kitFindings(extent) : []), ...toFindings(this.workspace, faults)];
    });
  }

  /** What is wrong in a template, or in a script's use of the kit. A script's type errors are not among them. */
  findingsIn(given: string): Finding[] {
    const file = fullPath(given);
    return this.collect(() => {
      const faults = isMarkupFile(file) ? this.faultsIn(this.analysis.unitsOf(file)) : this.faultsInScripts([file]);
      return toFindings(
        this.workspace,
        faults.filter((fault) => fault.file === file),
      );
    });
  }

  /** Which templates are paired, by their paths from the app's root. */
  coverage(): Coverage {
    const { checked, untyped, unpaired } = this.analysis.coverage;
    const named = (files: string[]): string[] => files.map((file) => relativePath(this.project.root, file));
    return { checked: named(checked), untyped: named(untyped), unpaired: named(unpaired) };
  }

  /** What templates can refer to: bindings, components, named templates and routes. */
  get app(): App {
    return this.analysis.app;
  }

  /** Holds the app's scripts and all translations. Ask for it anew after each change. */
  get languageService(): ts.LanguageService {
    return this.settled.service;
  }

  /** The places in the translations that stand for a place in a template. Those that have types come first. */
  toTranslations(given: string, offset: number): Counterpart[] {
    const file = fullPath(given);
    const found = this.analysis.units.flatMap(({ map }) => map.toTranslation(file, offset));
    return found.sort((a, b) => Number(b.isTyped) - Number(a.isTyped));
  }

  /** The uses of a name that `as`, `let` or a slot declares at this place. */
  usesOf(declaration: Location): Origin[] {
    const uses = this.analysis.units.flatMap(({ map }) => map.usesOf(declaration));
    return [...new Map(uses.map((use) => [`${use.file} ${use.start}`, use])).values()];
  }

  /** The place in a user's file for any that the language service names. Undefined for code that is only ours. */
  toSource(location: Location): Origin | undefined {
    const unit = this.analysis.units.find(({ module }) => module === location.file);
    return unit ? unit.map.toTemplate(location) : this.app.scripts.names.originOf(location);
  }

  private get settled(): Setting {
    if (this.setting) return this.setting;
    const config = readConfig(this.project, this.workspace, this.options.isKitApp);
    const compiler = new Compiler(this.project, this.workspace, this.parsedScripts, config.options);
    const inventory = takeInventory(this.workspace, config);
    const service = compiler.createService(inventory.typed, () => this.analysis.overlay);
    return (this.setting = { config, compiler, inventory, service });
  }

  private get analysis(): Analysis {
    if (this.translations) return this.translations;
    const facts = (this.facts ??= this.readFacts());
    const templates = new Templates(facts.scripts, facts.pairing, this.parsedTemplates);
    return (this.translations = new Analysis({ ...facts, templates }));
  }

  private readFacts(): Omit<App, 'templates'> {
    const { config, compiler, inventory } = this.settled;
    const scripts = new Scripts(this.project, this.workspace, config, compiler, inventory);
    return { scripts, vocabulary: new Vocabulary(scripts), pairing: new Pairing(scripts), routes: readRoutes(scripts) };
  }

  private collect(find: () => Finding[]): Finding[] {
    let findings: Finding[];
    try {
      findings = find();
    } catch (error) {
      findings = problemsOf(error).map(fromProblem);
    }
    return [...new Map(findings.map((finding) => [JSON.stringify(finding), finding])).values()].sort(byPlace);
  }

  private faultsIn(units: Unit[]): Fault[] {
    const program = this.languageService.getProgram()!;
    const isSound = ({ file }: Fault): boolean => !this.parsedTemplates.get(file)?.isTangled;
    return units.flatMap(({ module, translation }) => [
      ...translation.faults,
      ...diagnose(this.app, program, module, translation).filter(isSound),
    ]);
  }

  private faultsInScripts(files: string[]): Fault[] {
    const { scripts, pairing, routes } = this.app;
    if (!scripts.config.isKitApp) return [];
    const sources = files.flatMap((file) => (isTest(file) ? [] : (scripts.program.getSourceFile(file) ?? [])));
    const components = [...pairing.components.values()].filter(({ script = '' }) => files.includes(script));
    return [
      ...sources.flatMap((source) => [...checkAddresses(scripts, routes, source), ...checkConstEnums(scripts, source)]),
      ...components.flatMap((component) => checkViewModel(scripts, component)),
    ];
  }

  /** Another app has its own build to report these, with its own version of the compiler. */
  private kitFindings(extent: Extent): Finding[] {
    const { scripts, templates } = this.app;
    const { config, inventory, compiler, program, discovery } = scripts;
    const unreadable = [...inventory.scripts, ...templates.all.map(({ file }) => file)].flatMap((file) =>
      this.workspace.problemsIn(file),
    );
    const isInApp = (file: string): boolean => isInside(path.join(this.project.root, 'app'), file);
    const included = config.files.filter((file) => !inventory.tests.includes(file));
    const isWider = extent === 'project' && included.length > inventory.typed.length;
    return [
      ...[...(scripts.usesFolders ? discovery.problems : []), ...unreadable].map(fromProblem),
      ...(isWider
        ? typeErrors(scripts, compiler.createProgram(included), included)
        : typeErrors(scripts, program, extent === 'app' ? inventory.typed.filter(isInApp) : inventory.typed)),
      ...typeErrorsInTests(scripts),
    ];
  }
}
