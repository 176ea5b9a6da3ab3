/** The members of `southpaw` in package.json. To add one, give it an entry in `definitions` and a row in docs/settings.md. */
import path from 'node:path';
import { parse } from 'dotenv';
import { closest } from 'fastest-levenshtein';
import { isFile } from './files';
import { type Problem, ProblemError } from './problem';
import type { Project } from './project';
import { readJson, readText } from './read-text';

/** A path with no closing slash, and the URL of the back end that answers it. */
export type Route = [prefix: string, target: string];

/** Throws an error that names the cause, and shows the setting's example. */
type Refuse = (cause?: string) => never;

interface Definition<Value> {
  /** Ends the sentence "The setting is not…". */
  expected: string;
  example: unknown;
  /** Gets `undefined` for a setting that is left out. */
  parse(value: unknown, refuse: Refuse): Value;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const text = (pattern: RegExp, expected: string, example: string): Definition<string | undefined> => ({
  expected,
  example,
  parse: (value, refuse) =>
    value === undefined || (typeof value === 'string' && pattern.test(value)) ? value : refuse(),
});

const list = (expected: string, example: string[]): Definition<string[]> => ({
  expected,
  example,
  parse(value = [], refuse) {
    const items: unknown[] = [value].flat();
    return items.every((item) => typeof item === 'string') ? items : refuse();
  },
});

/** Also takes the words, which is what a variable gives. */
const flag: Definition<boolean> = {
  expected: 'true or false',
  example: true,
  parse: (value = false, refuse) => (/^(true|false)$/.test(String(value)) ? String(value) === 'true' : refuse()),
};

/** Begins and ends with a slash. */
const base: Definition<string> = {
  expected: "a path from the site's root",
  example: '/static/',
  parse(value = '/', refuse) {
    if (typeof value !== 'string' || !/^\/([\w~@-][\w.~@-]*(\/|$))*$/.test(value)) return refuse();
    return value.replace(/\/?$/, '/');
  },
};

/** The longest path first. */
const proxy: Definition<Route[]> = {
  expected: 'an object',
  example: { '/api': 'http://127.0.0.1:3000' },
  parse(value = {}, refuse) {
    const routes = Object.entries(isObject(value) ? value : refuse()).map(([prefix, target]): Route => {
      if (!/^\/(?!\/)/.test(prefix)) return refuse(`The proxy's "${prefix}" is not a path from the site's root`);
      if (typeof target !== 'string' || !/^https?:\/\//.test(target) || !URL.canParse(target))
        return refuse(`The proxy's "${target}" is not an http or https URL`);
      return [prefix.replace(/\/+$/, ''), target];
    });
    return routes.sort(([a], [b]) => b.length - a.length);
  },
};

const definitions = {
  base,
  entries: list('a list of module ids or globs', ['app/*/main']),
  fallback: flag,
  outDir: text(/\S/, 'the path of a folder', '../wwwroot/static'),
  policy: text(/^[ -~]*$/, 'one line of ASCII text', "script-src 'self'"),
  proxy,
  publish: list('a list of paths or globs', ['app/samples/*.py']),
};

type Name = keyof typeof definitions;
type Settings = { [Key in Name]: ReturnType<(typeof definitions)[Key]['parse']> };

export const settingNames = Object.keys(definitions);

/** One setting at a time, so that a build does not need the variables that only the proxy names. */
export function readSetting<Key extends Name>({ root }: Pick<Project, 'root'>, name: Key): Settings[Key] {
  const { expected, example, parse } = definitions[name];
  const refuse: Refuse = (cause = `The ${name} setting is not ${expected}`) =>
    fail(`${cause}. Write it like "southpaw": { "${name}": ${JSON.stringify(example)} }.`);
  return parse(expand(root, name, writtenSettings(root)[name] ?? undefined), refuse) as Settings[Key];
}

/** The paths that `proxy` lists, with no closing slash. Their back ends need not be known. */
export function proxiedPaths({ root }: Project): string[] {
  return Object.keys(writtenSettings(root)['proxy'] ?? {}).map((prefix) => prefix.replace(/\/+$/, ''));
}

/** Warnings for the members of `southpaw` that are not settings. */
export function unknownSettings({ root }: Project): Problem[] {
  return Object.keys(writtenSettings(root))
    .filter((name) => !settingNames.includes(name))
    .map((name) => ({
      file: 'package.json',
      message: `southpaw.${name} is not a setting, and is ignored. The nearest is "${closest(name, settingNames)}".`,
    }));
}

function writtenSettings(root: string): Record<string, unknown> {
  const file = path.join(root, 'package.json');
  const settings = (isFile(file) ? readJson(file, root)['southpaw'] : undefined) ?? {};
  return isObject(settings) ? settings : fail('"southpaw" is not an object. Write it like "southpaw": { ... }.');
}

/** Replaces `$NAME` and `${NAME}` in each string of a value, and `$$` by `$`. */
function expand(root: string, setting: string, value: unknown): unknown {
  const inner = (item: unknown): unknown => expand(root, setting, item);
  if (Array.isArray(value)) return value.map(inner);
  if (isObject(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]));
  if (typeof value !== 'string') return value;
  return value.replace(/\$(?:\$|\{(\w+)\}|([A-Z_][A-Z\d_]*)\b)/g, (_, braced?: string, bare?: string) => {
    const name = braced ?? bare;
    if (!name) return '$';
    return (
      readVariables(root, ['.env', '.env.local'])[name] ??
      fail(`The ${setting} setting names $${name}, which is not set. Set it in .env or in the environment.`)
    );
  });
}

/** The variables of those of the files that exist, and of the environment. A later source wins. */
export function readVariables(root: string, names: string[]): Record<string, string> {
  const files = names.map((name) => path.join(root, name)).filter(isFile);
  return Object.assign({}, ...files.map((file) => parse(readText(file, root))), process.env);
}

function fail(message: string): never {
  throw new ProblemError([{ file: 'package.json', message }]);
}
