import path from 'node:path';
import { discover } from '../discover';
import { type Problem, problemsOf } from '../problem';
import { isInside, type Project } from '../project';
import { App } from './facts/app';
import { readSources } from './facts/sources';
import { Compiler } from './compiler';
import { diagnose } from './diagnose';
import { Findings } from './findings';
import { translate } from './translate';

export interface CheckResult {
  problems: Problem[];
  /** What works, but not everywhere. */
  warnings: Problem[];
}

/**
 * Checks an app's TypeScript and templates. Each template is translated into a TypeScript module that exists only in
 * memory, and what the compiler finds there is traced back to the markup. A second run parses only what has changed.
 */
export class Checker {
  private readonly compiler: Compiler;

  constructor(private readonly project: Project) {
    this.compiler = new Compiler(project);
  }

  /** @param extent Whether to report type errors in app/ alone, or in all that tsconfig.json includes. */
  run(extent: 'app' | 'project'): CheckResult {
    try {
      return this.check(extent);
    } catch (error) {
      return { problems: problemsOf(error), warnings: [] };
    }
  }

  private check(extent: 'app' | 'project'): CheckResult {
    const { compiler, project } = this;
    const { manifest, problems } = discover(project.root);
    const sources = readSources(project, problems);
    const included = compiler.readConfig();
    const isInApp = (file: string): boolean => isInside(path.join(project.root, 'app'), file);
    const appFiles = included.filter(file => isInApp(file) || file.endsWith('.d.ts'));

    // Plugins that only hand-written AMD modules load declare their bindings too.
    const imports = [...sources.plugins].map(name => `import 'southpaw/plugins/${name}';`).join('\n');
    const modules = new Map([[path.join(project.root, 'app', '.plugins.ts'), imports]]);
    const appProgram = compiler.createProgram(appFiles, modules);
    const isWholeProject = extent === 'project' && included.length > appFiles.length;
    problems.push(
      ...(isWholeProject
        ? compiler.problemsIn(compiler.createProgram(included), included)
        : compiler.problemsIn(appProgram, extent === 'app' ? appFiles.filter(isInApp) : appFiles)),
    );

    const app = new App(project, manifest, appProgram, sources, problems);
    const templates = Object.keys(manifest.components).flatMap(name => {
      const component = app.component(name);
      if (!component?.template) return [];
      const findings = new Findings(component.template);
      const translation = translate(app, component, component.template, findings);
      const file = moduleOf(project, component.template.file);
      modules.set(file, translation.text);
      return { file, findings, translation };
    });

    const program = compiler.createProgram(appFiles, modules);
    for (const { file, translation, findings } of templates) diagnose(program, file, translation, findings);
    return {
      problems: distinct([...problems, ...templates.flatMap(({ findings }) => findings.problems)]),
      warnings: distinct(templates.flatMap(({ findings }) => findings.warnings)),
    };
  }
}

const moduleOf = ({ root }: Project, template: string): string => path.join(root, `${template}.check.ts`);

function distinct(problems: Problem[]): Problem[] {
  return [...new Map(problems.map(problem => [JSON.stringify(problem), problem])).values()].sort(
    (a, b) => a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
  );
}
