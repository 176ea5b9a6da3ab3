import path from 'node:path';
import { rollup } from 'rollup';

/** Moves `export` from the closing lists onto the declarations: only then does `declare module 'knockout'` see their names. */
function exportInPlace(declarations: string): string {
  const names: string[] = [];
  const withoutLists = declarations.replace(/^export (?:type )?\{(.*)\};$/gm, (_list, members: string) => {
    const all = members.split(',').map((member) => member.trim());
    names.push(...all.filter((member) => !member.includes(' as ')));
    const renamed = all.filter((member) => member.includes(' as '));
    return renamed.length ? `export { ${renamed.join(', ')} };` : '';
  });
  const declaration = new RegExp(`^(?=(?:declare )?\\w+ (?:${names.join('|')})(?![\\w$]))`, 'gm');
  return withoutLists.replace(declaration, 'export ');
}

/** The runtime's public types, as one file. */
export async function bundleDeclarations(kit: string): Promise<string> {
  const { dts } = await import('rollup-plugin-dts');
  const graph = await rollup({
    input: path.join(kit, 'scripts/ko/api.ts'),
    plugins: [dts({ tsconfig: path.join(kit, 'tsconfig.json') })],
  });
  const { output } = await graph.generate({ format: 'es', footer: 'export as namespace ko;' });
  return exportInPlace(output[0].code);
}
