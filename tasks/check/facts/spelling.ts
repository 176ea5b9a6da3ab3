import { nearMiss } from '../suggest';
import { Mentions } from './mentions';
import type { Scripts } from './scripts';

/** The names that an app uses, to tell a typo where no type can. */
export class Spelling {
  /** What templates declare: aliases, params and the keys of objects. Their translation fills it. */
  readonly declaredByTemplates = new Set<string>();
  private readonly libraries: Mentions;

  constructor(private readonly scripts: Scripts) {
    this.libraries = new Mentions(scripts.program.getSourceFiles().filter((source) => source.isDeclarationFile));
  }

  /** Whether a script, a template or the types of the browser or a package have the name. */
  has(name: string): boolean {
    return this.declaredByTemplates.has(name) || this.scripts.mentions.has(name) || this.libraries.has(name);
  }

  /** Of the names that are one slip away from this one, that which the scripts use most. */
  meantBy(name: string): string | undefined {
    const { mentions } = this.scripts;
    const near = [...mentions.names].filter((other) => nearMiss(name, [other]));
    const [likeliest] = near.sort((one, other) => mentions.of(other).length - mentions.of(one).length);
    return likeliest ?? nearMiss(name, this.declaredByTemplates);
  }
}
