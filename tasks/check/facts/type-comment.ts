import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { moduleOf, originOf } from '../compiler';
import type { Remedy } from '../findings';
import { isJavaScript } from '../javascript';
import { closest } from '../suggest';
import { isInstalled } from '../workspace';
import type { Scripts } from './scripts';
import { isConstructor, nameFromTop } from './type-names';

type Answer = { code: string } | { cause: string; remedy?: Remedy };

const FORM = /^([\p{ID_Continue}$.]+)(?:\s+from\s+(['"])(.+)\2)?$/u;

const isType = (node: ts.Node): node is ts.DeclarationStatement & { name?: ts.Identifier } =>
  isConstructor(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);

/** The code for the type that a comment names: `Cart`, `Cart from './cart'` or `default from './cart'`. */
export function resolveTypeComment(scripts: Scripts, text: string, file: string): Answer {
  const [, name, , id] = FORM.exec(text) ?? [];
  if (!name) return { cause: 'This comment names no type.', remedy: "Write <!-- view-model: Cart from './cart' -->." };
  const module = id && scripts.ids.script(id, file);
  const source = module && scripts.program.getSourceFile(module);
  if (id && !source) {
    return module
      ? { cause: `The types of "${id}" are not known.`, remedy: 'Include its file in tsconfig.json.' }
      : { cause: `There is no module "${id}".` };
  }

  const types = typesIn(source ? [source] : scripts.program.getSourceFiles().filter(isOwn(scripts)));
  const exported = source && exportedType(scripts, source, name);
  const found = exported
    ? [exported]
    : types.filter((one) => one.name === name || one.name.endsWith(`.${name}`)).map(({ node }) => node);
  const files = new Set(found.map((node) => node.getSourceFile()));
  if (files.size > 1 && [...files].some((one) => moduleOf(one) || isJavaScript(one.fileName)))
    return { cause: `Several modules declare "${name}".`, remedy: `Say which, as in "${name} from './module'".` };

  const [node] = found;
  const named = node && (isConstructor(node) ? scripts.viewModels.ofClass(node) : scripts.names.ofDeclaration(node));
  if (named) return { code: isConstructor(node) ? `_$.Instance<${named.code}>` : named.code };
  const value = source && scripts.viewModels.exportedValues(source.fileName).get(name);
  if (value) return { code: `_$.Instance<${value.code}>` };
  const whole = source && name === 'default' && scripts.viewModels.exportedValues(source.fileName).get('export=');
  if (whole) return { code: `_$.Instance<${whole.code}>` };

  const meant = closest(
    name,
    types.map((one) => one.name),
  );
  return {
    cause: `${id ? `"${id}"` : 'The app'} has no class, interface or type "${name}".`,
    remedy: meant && { replacement: text.replace(name, meant) },
  };
}

const isOwn =
  ({ program, project }: Scripts) =>
  (source: ts.SourceFile): boolean =>
    !program.isSourceFileDefaultLibrary(source) && !isInstalled(source.fileName.replace(project.root, ''));

function typesIn(sources: ts.SourceFile[]): Array<{ name: string; node: ts.NamedDeclaration }> {
  const types: Array<{ name: string; node: ts.NamedDeclaration }> = [];
  for (const source of sources)
    forEachNode(
      source,
      (node) => isType(node) && node.name && types.push({ name: nameFromTop(node) ?? node.name.text, node }),
    );
  return types;
}

function exportedType({ checker }: Scripts, source: ts.SourceFile, name: string): ts.NamedDeclaration | undefined {
  const module = moduleOf(source);
  return originOf(checker, module && checker.tryGetMemberInModuleExports(name, module))?.declarations?.find(isType);
}
