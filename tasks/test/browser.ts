import path from 'node:path';
import { isFile } from '../base/files';
import { TaskError } from '../base/problem';
import type { Project } from '../base/project';
import { installChromium } from './install-chromium';

type Environment = Record<string, string | undefined>;

/** The path of a browser for the tests: `CHROME_BIN`, else an installed one, else one that is fetched from npm. */
export async function findBrowser(project: Project, env: Environment = process.env): Promise<string> {
  if (env.CHROME_BIN) {
    const chosen = [env.CHROME_BIN, ...onPath(env.CHROME_BIN, env)].find(isFile);
    if (chosen) return path.resolve(chosen);
    throw new TaskError(`CHROME_BIN is "${env.CHROME_BIN}", and there is no such file. Correct it, or unset it.`);
  }
  const installed = browserPlaces(process.platform, env).find(isFile);
  if (installed) return installed;
  if (process.platform === 'linux' && process.arch === 'x64') return installChromium(project);
  throw new TaskError('The tests need Chrome, Chromium or Edge. Install one, or set CHROME_BIN to its path.');
}

/** Where Chrome, Chromium and Edge are installed on each system. */
export function browserPlaces(platform: NodeJS.Platform, env: Environment): string[] {
  if (platform === 'win32') {
    const folders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter(
      (folder) => folder !== undefined,
    );
    const programs = [
      'Google/Chrome/Application/chrome.exe',
      'Chromium/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
    ];
    return programs.flatMap((program) => folders.map((folder) => path.win32.join(folder, program)));
  }
  if (platform === 'darwin') {
    return ['Google Chrome', 'Chromium', 'Microsoft Edge'].flatMap((name) =>
      ['', env.HOME ?? ''].map((home) => `${home}/Applications/${name}.app/Contents/MacOS/${name}`),
    );
  }
  const commands = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];
  return commands.flatMap((command) => onPath(command, env));
}

function onPath(command: string, env: Environment): string[] {
  return (env.PATH ?? '')
    .split(path.delimiter)
    .filter(Boolean)
    .map((folder) => path.join(folder, command));
}
