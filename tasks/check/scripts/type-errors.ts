import ts from 'typescript';
import { isTypeScript } from '../../base/file-kinds';
import type { Compiler } from '../compiler';
import { toProblem } from '../config';
import { IMPLICIT_ANY } from '../diagnose/inexpressible';
import type { Scripts } from '../facts/scripts';
import type { Finding } from '../findings';

/** What `tsc` would print for these files. */
export function typeErrors(
  { project, config }: Scripts,
  program: ts.Program,
  files: string[],
  allowed: number[] = [],
): Finding[] {
  const inFiles = files.flatMap((file) => {
    const source = program.getSourceFile(file);
    if (!source) return [];
    const syntactic = program.getSyntacticDiagnostics(source);
    return syntactic.length ? syntactic : program.getSemanticDiagnostics(source);
  });
  return [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics(), ...inFiles]
    .filter(({ code }) => !allowed.includes(code))
    .map((diagnostic) => {
      const { file, start = 0, length = 0 } = diagnostic;
      const range = file && { range: { start, end: start + length } };
      return { ...toProblem(project.root, diagnostic, config.name), code: 'typescript', severity: 'error', ...range };
    });
}

/**
 * Tests need no annotations. They have a program of their own, so that the globals of mocha and Node do not pass in the
 * app or its templates.
 */
export function typeErrorsInTests(scripts: Scripts, compiler: Compiler): Finding[] {
  const { inventory, modules } = scripts;
  const tests = inventory.tests.filter(isTypeScript);
  if (!tests.length) return [];
  const libraries = tests.some((file) => file.endsWith('.e2e.ts')) ? ['mocha', 'node'] : ['mocha'];
  const types = libraries.flatMap((name) => compiler.resolveTypes(name) ?? []);
  const typed = new Map([...modules].filter(([file]) => isTypeScript(file)));
  return typeErrors(
    scripts,
    compiler.createProgram([...inventory.typed, ...types, ...tests], typed),
    tests,
    IMPLICIT_ANY,
  );
}
