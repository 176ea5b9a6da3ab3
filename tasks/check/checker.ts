import path from 'node:path';
import type ts from 'typescript';
import { problemsOf } from '../base/problem';
import { isInside, isRepository, type Project, relativePath } from '../base/project';
import { isTest, Resolver } from '../resolve';
import { Analysis, type Coverage, type Unit } from './analysis';
import { Compiler, createParsedScripts, type ParsedScripts } from './compiler';
import { type Config, readConfig } from './config';
import { type BindingCounts, Diagnosis } from './diagnose';
import type { App } from './facts/app';
import { Ids } from './facts/ids';
import { type Inventory, takeInventory } from './facts/inventory';
import { Pairing } from './facts/pairing';
import { readRoutes } from './facts/routes';
import { Scripts } from './facts/scripts';
import { Spelling } from './facts/spelling';
import { TemplateCache, Templates } from './facts/templates';
import { Vocabulary } from './facts/vocabulary';
import { byPlace, type Fault, type Finding, fromProblem, type Location, oncePerName, toFindings } from './findings';
import { isJavaScript, JavaScript } from './javascript';
import type { Lines } from './lines';
import { holdsServerCode, type Template } from './markup';
import { inlineScriptsOf } from './markup/inline-scripts';
import { FILLER } from './markup/server-code';
import type { Counterpart, Origin } from './position-map';
import { checkAddresses } from './scripts/addresses';
import { checkConstEnums } from './scripts/loading';
import { typeErrors, typeErrorsInTests } from './scripts/type-errors';
import { checkViewModel } from './scripts/view-models';
import { fullPath, INLINE_SCRIPTS, isMarkupFile, realFileOf, Workspace } from './workspace';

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
  /** With the app's own options. */
  compiler: Compiler;
  /** The same, reading JavaScript too. */
  inferring: Compiler;
  inventory: Inventory;
  ids: Ids;
  service: ts.LanguageService;
  scriptService?: ts.LanguageService;
}

/** What holds until a script changes. */
type Facts = Omit<App, 'templates' | 'spelling'>;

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
  private readonly diagnoses = new WeakMap<Unit[], Diagnosis>();
  private readonly javascript = new JavaScript();
  private resolver?: Promise<Resolver>;
  private setting?: Setting;
  private facts?: Facts;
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
    this.resolver = this.setting = this.facts = this.translations = undefined;
  }

  /** For an app on the kit, opens the resolver that the server and the build use. Until then, ids are found by their paths. */
  async prepare(): Promise<void> {
    try {
      const { config, ids } = this.settled;
      if (config.isKitApp) ids.resolver = await (this.resolver ??= Resolver.open(this.project, 'development'));
    } catch (error) {
      // The check itself reports these.
      problemsOf(error);
    }
  }

  /** Puts an editor's unsaved text in the place of a file's, or with undefined goes back to what is saved. */
  setText(given: string, text: string | undefined): void {
    const file = fullPath(given);
    const before = this.workspace.read(file);
    this.workspace.setText(file, text);
    const after = this.workspace.read(file);
    if (after === before) return;
    this.translations = undefined;
    const codeOf = (text = ''): string => (isMarkupFile(file) ? inlineScriptsOf(file, text) : text);
    if (codeOf(before) !== codeOf(after)) this.facts = undefined;
    if (before === undefined || after === undefined || file.endsWith('.json')) this.refresh();
  }

  /** A file as it is checked, with `\n` for each line ending. */
  textOf(file: string): string | undefined {
    return this.workspace.read(fullPath(file));
  }

  linesOf(file: string): Lines {
    return this.workspace.linesOf(fullPath(file));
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
      const { units } = this.analysis;
      const faults = [...this.faultsIn(units), ...this.faultsInScripts(scripts.inventory.scripts)];
      return [...(scripts.config.isKitApp ? this.kitFindings(extent) : []), ...toFindings(this.workspace, faults)];
    });
  }

  /** What is wrong in a template, or in a script's use of the kit. A script's type errors are not among them. */
  findingsIn(given: string): Finding[] {
    const file = fullPath(given);
    return this.collect(() => {
      const faults = [...this.faultsIn(this.analysis.unitsOf(file)), ...this.faultsInScripts([file])];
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

  /** How many bindings read a name, and how many of those had a type to be checked against. */
  bindingCounts(): BindingCounts {
    return this.diagnose(this.analysis.units).counts;
  }

  /** What templates can refer to: bindings, components, named templates and routes. */
  get app(): App {
    return this.analysis.app;
  }

  /** Holds the app's scripts and all translations. Ask for it anew after each change. */
  get languageService(): ts.LanguageService {
    return this.settled.service;
  }

  /** Holds the app's scripts as they are written, with its tests: all that TypeScript's own server would see. */
  get scriptService(): ts.LanguageService {
    const { config, inferring, inventory } = this.settled;
    const files = [...config.files, ...inventory.scripts, ...inventory.tests];
    return (this.settled.scriptService ??= inferring.createService(files, () => new Map()));
  }

  /** The places in the language service's files that stand for a place in a script, or in a page's inline script. */
  toScripts(given: string, offset: number): Array<{ file: string; offset: number }> {
    const file = fullPath(given) + (isMarkupFile(given) ? INLINE_SCRIPTS : '');
    const { program, names } = this.app.scripts;
    return program.getSourceFile(file)
      ? [offset, ...names.copiesOf(file, offset)].map((one) => ({ file, offset: one }))
      : [];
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
    if (unit) return unit.map.toTemplate(location);
    const origin = this.app.scripts.names.originOf(location);
    const file = realFileOf(location.file);
    // The imports that stand for a `define` come after the end of its file.
    return origin && origin.end <= (this.textOf(file)?.length ?? 0) ? { ...origin, file } : undefined;
  }

  private get settled(): Setting {
    if (this.setting) return this.setting;
    const config = readConfig(this.project, this.workspace, this.options.isKitApp);
    const compiler = new Compiler(this.project, this.workspace, this.parsedScripts, config.options);
    const inventory = takeInventory(this.workspace, config);
    const ids = new Ids(this.workspace, compiler, [...inventory.scripts, ...inventory.markup]);
    const inferring = compiler.withJavaScript((id, importer) => ids.script(id, importer));
    const service = inferring.createService(inventory.typed, () => this.analysis.overlay);
    return (this.setting = { config, compiler, inferring, inventory, ids, service });
  }

  private get analysis(): Analysis {
    if (this.translations) return this.translations;
    const facts = (this.facts ??= this.readFacts());
    const templates = new Templates(facts.scripts, facts.pairing, this.parsedTemplates);
    return (this.translations = new Analysis({ ...facts, templates, spelling: new Spelling(facts.scripts) }));
  }

  private readFacts(): Facts {
    const { config, inferring, inventory, ids } = this.settled;
    const scripts = new Scripts(this.project, this.workspace, config, inferring, inventory, ids, this.javascript);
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

  private diagnose(units: Unit[]): Diagnosis {
    if (!this.diagnoses.has(units)) {
      const diagnosis = new Diagnosis(this.app, this.languageService.getProgram()!);
      for (const { module, translation } of units) diagnosis.add(module, translation);
      this.diagnoses.set(units, diagnosis);
    }
    return this.diagnoses.get(units)!;
  }

  private faultsIn(units: Unit[]): Fault[] {
    const templatesOf = ({ file }: Fault): Template[] => this.app.templates.all.filter((one) => one.file === file);
    const typed = this.diagnose(units).faults.filter((fault) => !templatesOf(fault).some(({ isTangled }) => isTangled));
    // What a server or a script fills in is not ours to judge.
    const isFilledIn = (fault: Fault): boolean =>
      fault.cause.includes(FILLER) || templatesOf(fault).some((template) => holdsServerCode(template, fault));
    const faults = [...units.flatMap(({ translation }) => translation.faults), ...typed];
    // Warnings are about markup that works, which another app has its own taste in.
    return faults.filter((fault) => !isFilledIn(fault) && (!fault.isWarning || this.settled.config.isKitApp));
  }

  private faultsInScripts(files: string[]): Fault[] {
    const { scripts, pairing, routes } = this.app;
    if (!scripts.config.isKitApp) return [];
    const isOwn = (file: string): boolean => !isTest(relativePath(this.project.root, file)) && !isJavaScript(file);
    const sources = files.filter(isOwn).flatMap((file) => scripts.program.getSourceFile(file) ?? []);
    const components = [...pairing.components.values()].filter(({ script = '' }) => files.includes(script));
    return [
      ...sources.flatMap((source) => [...checkAddresses(scripts, routes, source), ...checkConstEnums(scripts, source)]),
      ...components.flatMap((component) => checkViewModel(scripts, component)),
      ...this.analysis.missingImports,
    ];
  }

  /** Another app has its own build to report these, with its own version of the compiler. */
  private kitFindings(extent: Extent): Finding[] {
    const { scripts, templates } = this.app;
    const { config, inventory, discovery } = scripts;
    const { compiler } = this.settled;
    const unreadable = [...inventory.scripts, ...templates.all.map(({ file }) => file)].flatMap((file) =>
      this.workspace.problemsIn(file),
    );
    const isInApp = (file: string): boolean => isInside(path.join(this.project.root, 'app'), file);
    const included = config.files.filter((file) => !inventory.tests.includes(file));
    // In a clone that has become somebody's app, the kit's own sources are not in question.
    const readsAll = extent === 'project' && (!this.project.isKit || isRepository(this.project));
    const files = readsAll ? included : included.filter(isInApp);
    const roots = [...new Set([...inventory.typed, ...files])];
    // The program that templates are checked with reads JavaScript, which `tsc` may be set to leave alone.
    const isSame = roots.length === inventory.typed.length && ![...scripts.modules.keys()].some(isJavaScript);
    const imports = new Map([...scripts.modules].filter(([file]) => !isJavaScript(file)));
    return [
      ...[...(scripts.usesFolders ? discovery.problems : []), ...unreadable].map(fromProblem),
      ...typeErrors(scripts, isSame ? scripts.program : compiler.createProgram(roots, imports), files),
      ...typeErrorsInTests(scripts, compiler),
    ];
  }
}
