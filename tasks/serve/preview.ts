import { once } from 'node:events';
import path from 'node:path';
import { isFile } from '../base/files';
import { TaskError } from '../base/problem';
import { type Project, relativePath } from '../base/project';
import { outDirOf } from '../bundle/out-dir';
import { chosenPort, listen } from './listen';
import { policyOf } from './policy';
import { createLocalServer, type LocalServer } from './server';
import { serveSite } from './static-site';

export interface Preview {
  /** Ends in a slash. */
  url: string;
  close(): void;
}

/** Serves a built site as a well-configured host would, with the app's back ends behind it. Port 0 is any free one. */
export async function startPreview(project: Project, folder: string, port: number, policy?: string): Promise<Preview> {
  const { server, home } = previewServer(project, folder, policy);
  return { url: (await listen(server, port)) + home, close: () => server.close().closeAllConnections() };
}

/** `npm run preview`: serves dist/ until the process ends. */
export async function preview(project: Project): Promise<void> {
  const folder = outDirOf(project);
  const name = `${relativePath(project.root, folder)}/`;
  if (!['index.html', 'southpaw.js'].some((file) => isFile(path.join(folder, file))))
    throw new TaskError(`There is no ${name} to preview. Run "npm run build" first.`);
  const { server, home } = previewServer(project, folder);
  const url = (await listen(server, chosenPort())) + home;
  const policy = policyOf(project) ? `the policy "${policyOf(project)}"` : 'no Content Security Policy';
  console.log(
    `${name} is running at ${url} under ${policy}; southpaw.policy in package.json sets another. Ctrl+C stops it.`,
  );
  await once(server, 'close');
}

const previewServer = (project: Project, folder: string, policy = policyOf(project)): LocalServer =>
  createLocalServer(project, [serveSite(folder, policy)]);
