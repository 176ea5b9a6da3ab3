import type { AnyNode, ImportDeclaration, Program } from 'acorn';
import { simple } from 'acorn-walk';
import type { Interop } from '../resolve/questions';
import type { ImportKind } from '../syntax/import-kinds';
import { amdDependencies } from '../syntax/strip';
import {
  declaredBy,
  edgeOf,
  globalCalls,
  isNamed,
  isTopLevel,
  membersOf,
  requiredBy,
  stringOf,
  writesExports,
} from '../syntax/tree';
import { workerUrls } from '../syntax/urls';
import type { Unit } from './unit';

/** How one module reaches the others. Whatever way the source has of naming one becomes an `import`. */
export class Links {
  /** By specifier. `file` is the name of a source file. */
  readonly targets = new Map<string, { id: string; file?: string }>();
  /** By id, for the modules whose `default` is read. Of any other, `import * as` gives the module itself. */
  readonly interops = new Map<string, Interop>();
  /** By id. */
  readonly kinds = new Map<string, ImportKind>();
  /** The starts of the names of JSON files that it imports by a path that is put together at run time. */
  readonly jsonStarts: string[] = [];
  private readonly prelude: string[] = [];

  constructor(private readonly unit: Unit) {
    this.linkImports();
    this.linkRequires();
    this.linkWorkers();
    if (writesExports(unit.program)) for (const name of ['module', 'exports']) this.bind(name);
    if (this.prelude.length) unit.edits.prepend(`${this.prelude.join(' ')}\n`);
  }

  private linkImports(): void {
    const { program, edits } = this.unit;
    const linkFrom = (node: AnyNode, source: AnyNode, readsDefault: boolean): void => {
      if (this.link(stringOf(source)!, readsDefault) === '') edits.remove(node.start, node.end);
    };
    simple(program, {
      ImportDeclaration: (node) => linkFrom(node, node.source, importsDefault(program, node)),
      ExportAllDeclaration: (node) => linkFrom(node, node.source, Boolean(node.exported)),
      ExportNamedDeclaration: (node) => {
        const readsDefault = node.specifiers.some(({ local }) => isNamed(local, 'default'));
        if (node.source) linkFrom(node, node.source, readsDefault);
      },
      ImportExpression: ({ source }) => {
        const specifier = stringOf(source);
        if (specifier === undefined) this.linkComposed(source);
        else this.link(specifier, true);
      },
    });
  }

  /** A path such as `./words/${name}.ts` is finished when it runs. RequireJS knows no alias, and takes an extension for part of the name. */
  private linkComposed(source: AnyNode): void {
    const { inquiry, name, edits } = this.unit;
    const [start, end] = [edgeOf(source, 'left'), edgeOf(source, 'right')];
    const found = start.includes('/') ? inquiry.ask('start', name, start) : undefined;
    if (!found) return;
    const cut = /\.[jt]s$/.test(end) ? `${start.length}, -3` : start.length;
    edits.appendRight(source.start, `${JSON.stringify(found.id)} + (`).prependLeft(source.end, `).slice(${cut})`);
    if (end.endsWith('.json')) this.jsonStarts.push(found.name);
  }

  /** `import x = require('x')` has become a plain call by now. It gets its answer at once if the module is loaded first. */
  private linkRequires(): void {
    const { program, edits, source, inquiry, name } = this.unit;
    const calls = globalCalls(program, 'require');
    const named = amdDependencies(source).flatMap(({ path: specifier, name: variable }) => {
      const id = this.link(specifier);
      if (id) this.prelude.push(importOf(id));
      return variable ? `const ${variable} = require(${JSON.stringify(id)});` : [];
    });
    for (const call of calls) {
      const specifier = requiredBy(call);
      if (specifier === undefined) continue;
      // Inside a function it may be guarded, or never run.
      const found = isTopLevel(program, call) ? undefined : inquiry.ask('import', name, specifier);
      if (found && ('fault' in found || found.doubt)) continue;
      const id = this.link(specifier);
      // At its place among the other imports.
      if (id) edits.appendLeft(program.body.find(({ end }) => end >= call.end)!.start, importOf(id));
      if (id) edits.update(call.arguments[0].start, call.arguments[0].end, JSON.stringify(id));
      else edits.update(call.start, call.end, '{}');
    }
    // The module's own `require` knows relative ids, but only the global one has `config` and the like.
    const members = [...membersOf(program, 'require')];
    const isOwnEnough = members.every((member) => ['toUrl', 'defined', 'specified'].includes(member));
    if (
      isOwnEnough &&
      (calls.length || named.length || members.length) &&
      !program.body.flatMap(declaredBy).includes('require')
    )
      this.bind('require');
    this.prelude.push(...named);
  }

  private linkWorkers(): void {
    const urls = workerUrls(this.unit.program);
    if (!urls.length) return;
    this.link('southpaw/loader');
    this.prelude.push("import { workerUrl as __workerUrl } from 'southpaw/loader';");
    for (const { start, end } of urls) this.unit.edits.appendLeft(start, '__workerUrl(new URL(').appendLeft(end, '))');
  }

  private link(specifier: string, readsDefault = false): string {
    const { unit } = this;
    const found = unit.inquiry.ask('import', unit.name, specifier);
    const complain = (cause: string) => unit.problemAt(specifier, `Cannot import "${specifier}": ${cause}`);
    if ('fault' in found) {
      unit.problems.push(complain(found.fault));
      return specifier;
    }
    if (found.doubt) unit.doubts.push(complain(found.doubt));
    this.targets.set(specifier, found);
    this.kinds.set(found.id, unit.inquiry.ask('kind', unit.name, specifier));
    if (readsDefault) this.interops.set(found.id, unit.inquiry.ask('interop', unit.name, specifier));
    return found.id;
  }

  /** Gives the module RequireJS's `require`, `module` or `exports` under that name. */
  private bind(name: string): void {
    this.prelude.push(`import ${name} from '${name}';`);
    this.interops.set(name, 'default');
  }
}

const importOf = (id: string): string => `import ${JSON.stringify(id)};`;

const importsDefault = (program: Program, { specifiers }: ImportDeclaration): boolean =>
  specifiers.some((specifier) => {
    if (specifier.type === 'ImportSpecifier') return isNamed(specifier.imported, 'default');
    return specifier.type === 'ImportDefaultSpecifier' || membersOf(program, specifier.local.name).has('default');
  });
