import ts from 'typescript';
import { toProblem } from '../config';
import type { Scripts } from '../facts/scripts';
import type { Finding } from '../findings';

/** What the compiler says only for want of an annotation, which tests may do without. */
const IMPLICIT_ANY = new Set([
  2683, 7005, 7006, 7008, 7010, 7011, 7015, 7016, 7017, 7018, 7019, 7022, 7023, 7024, 7031, 7034, 7053,
]);

/** What `tsc` would print for these files. */
export function typeErrors(
  { project }: Scripts,
  program: ts.Program,
  files: string[],
  allowed?: Set<number>,
): Finding[] {
  const inFiles = files.flatMap((file) => {
    const source = program.getSourceFile(file);
    if (!source) return [];
    const syntactic = program.getSyntacticDiagnostics(source);
    return syntactic.length ? syntactic : program.getSemanticDiagnostics(source);
  });
  return [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics(), ...inFiles]
    .filter(({ code }) => !allowed?.has(code))
    .map((diagnostic) => {
      const { file, start = 0, length = 0 } = diagnostic;
      const range = file && { range: { start, end: start + length } };
      return { ...toProblem(project.root, diagnostic), code: 'typescript', severity: 'error', ...range };
    });
}

/** Tests have a program of their own, so that the globals of mocha and Node do not pass in the app or its templates. */
export function typeErrorsInTests(scripts: Scripts): Finding[] {
  const { compiler, inventory, modules } = scripts;
  if (!inventory.tests.length) return [];
  const libraries = inventory.tests.some((file) => file.endsWith('.e2e.ts')) ? ['mocha', 'node'] : ['mocha'];
  const types = libraries.flatMap((name) => compiler.resolveTypes(name) ?? []);
  const program = compiler.createProgram([...inventory.typed, ...types, ...inventory.tests], modules);
  return typeErrors(scripts, program, inventory.tests, IMPLICIT_ANY);
}
