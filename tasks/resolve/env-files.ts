import { closeSync, openSync, readSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'dotenv';
import { readableText } from '../base/read-text';

/** Whether a path with forward slashes is surely that of a .env file: `.env.local`, `.env - Copy`, `prod.env`. */
export const hasEnvName = (name: string): boolean => /\.env$|(^|\/)\.(flask)?env(rc)?(?![a-z])/i.test(name);

/** What a browser loads, and so may rightly be called `env.js` or `app.env.json`. */
const webFile = /\.([cm]?[jt]sx?|json|map|html?|s?css|sass|less|svg|xml|md)$/i;

/** Also knows `env.txt`, `_env` and `prod.env.local`, by the variables in them. `env.hdr` is a picture. */
export function isEnvFile(name: string, file: string): boolean {
  if (hasEnvName(name)) return true;
  if (!/(?<![a-z])(dot)?env(rc)?(?![a-z])/i.test(path.posix.basename(name)) || webFile.test(name)) return false;
  // A file in a legacy code page has its variables too, but a picture has zero bytes.
  const text = readableText(file) ?? startOf(file);
  return !text.includes('\0') && Object.keys(parse(text)).length > 0;
}

function startOf(file: string): string {
  const [bytes, handle] = [Buffer.alloc(4096), openSync(file, 'r')];
  try {
    return bytes.toString('latin1', 0, readSync(handle, bytes));
  } finally {
    closeSync(handle);
  }
}
