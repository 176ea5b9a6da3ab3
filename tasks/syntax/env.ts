import type { Command, Project } from '../base/project';
import { readVariables } from '../base/settings';

/** The whole of `import.meta.env`. */
export type Env = Record<string, string | boolean>;

/** Reads the `PUBLIC_*` values of the .env files and of the environment. A later source wins. */
export function readEnv({ root }: Project, command: Command, mode: string = command): Env {
  const variables = readVariables(root, ['.env', '.env.local', `.env.${mode}`, `.env.${mode}.local`]);
  const values = Object.entries(variables).filter(([name]) => name.startsWith('PUBLIC_'));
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
