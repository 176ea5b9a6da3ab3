/**
 * `dotnet publish`, Cloudflare Pages and Vercel drop every folder named node_modules. So a built site has each such
 * folder under this name too, and asks for that one. The build imports this file as well.
 */
export const packageFolder = 'npm_modules';

export const renamePackageFolders = (path: string): string =>
  path.replace(/(?<=^|\/)node_modules(?=\/)/g, packageFolder);
