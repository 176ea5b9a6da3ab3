import { TRANSLATION } from './compiler';
import type { App } from './facts/app';
import type { Fault } from './findings';
import type { Template } from './markup';
import { PositionMap } from './position-map';
import { missingImports } from './scripts/missing-imports';
import { type Part, translate, type Translated } from './translate';

/** A template, and the module in memory that stands for it. */
export interface Unit {
  template: Template;
  module: string;
  translation: Translated;
  map: PositionMap;
}

export interface Coverage {
  /** The templates that were paired with what they are bound to. */
  checked: string[];
  /** Those of them whose view model has no types. */
  untyped: string[];
  /** The others, in which only what needs no types was checked. */
  unpaired: string[];
}

/** The translations of all of an app's templates at one moment. */
export class Analysis {
  readonly units: Unit[];
  /** The text of each file that the compiler is to see otherwise than it is. */
  readonly overlay: Map<string, string>;
  private readonly parts = new Map<Template, Part[]>();
  private importFaults?: Fault[];

  constructor(readonly app: App) {
    const { pairing, templates, scripts } = app;
    for (const pair of pairing.pairs) {
      const markup = templates.markupOf(pair);
      if (!markup) continue;
      this.parts.set(markup.template, [...(this.parts.get(markup.template) ?? []), { nodes: markup.nodes, pair }]);
    }
    this.units = templates.all.map((template) => {
      const module = template.file + (template.strings ? '.strings' : '') + TRANSLATION;
      const translation = translate(app, template, this.parts.get(template) ?? []);
      return { template, module, translation, map: new PositionMap(module, translation) };
    });
    this.overlay = new Map([
      ...scripts.modules,
      ...scripts.names.texts(),
      ...this.units.map(({ module, translation }) => [module, translation.text] as const),
    ]);
  }

  /** Worked out once, as it rests on all templates and an editor asks for each open file. */
  get missingImports(): Fault[] {
    return (this.importFaults ??= missingImports(this.app, this.units));
  }

  /** The units that check some of a file's markup. */
  unitsOf(file: string): Unit[] {
    return this.units.filter(
      ({ template, translation }) => template.file === file || translation.spans.some(({ mark }) => mark.file === file),
    );
  }

  get coverage(): Coverage {
    const coverage: Coverage = { checked: [], untyped: [], unpaired: [] };
    const reached = new Set(this.units.flatMap(({ translation }) => [...translation.typed]));
    for (const { template, translation } of this.units) {
      if (translation.faults.some(({ code }) => code === 'too-large')) continue;
      const parts = this.parts.get(template) ?? [];
      coverage[parts.length || reached.has(template) ? 'checked' : 'unpaired'].push(template.file);
      const isUntyped = parts.every(({ pair }) => !pair.viewModel && pair.script);
      if (parts.length && isUntyped && !reached.has(template)) coverage.untyped.push(template.file);
    }
    return coverage;
  }
}
