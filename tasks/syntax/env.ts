import path from 'node:path';
import { parse } from 'dotenv';
import { isFile } from '../base/files';
import type { Command, Project } from '../base/project';
import { readText } from '../base/read-text';

/** The whole of `import.meta.env`. */
export type Env = Record<string, string | boolean>;

/** Reads the `PUBLIC_*` values of the .env files and of the environment. A later source wins. */
export function readEnv({ root }: Project, command: Command, mode: string = command): Env {
  const files = ['.env', '.env.local', `.env.${mode}`, `.env.${mode}.local`].map((name) => path.join(root, name));
  const sources = [...files.filter(isFile).map((file) => parse(readText(file, root))), process.env];
  const values = sources.flatMap(Object.entries).filter(([name]) => name.startsWith('PUBLIC_'));
  return { ...Object.fromEntries(values), MODE: mode, DEV: command !== 'production', PROD: command === 'production' };
}

/** For esbuild's `define`. Each value stands alone too, so that the minifier drops the branches that it rules out. */
export function envDefines(env: Env): Record<string, string> {
  const members = Object.entries(env).filter(([name]) => /^\w+$/.test(name));
  return {
    'import.meta.env': JSON.stringify(env),
    ...Object.fromEntries(members.map(([name, value]) => [`import.meta.env.${name}`, JSON.stringify(value)])),
  };
}
