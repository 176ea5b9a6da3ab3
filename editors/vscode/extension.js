const { existsSync } = require('node:fs');
const path = require('node:path');
const { commands, window, workspace } = require('vscode');
const { LanguageClient, TransportKind } = require('vscode-languageclient/node');

const BIN = 'tasks/generate/bin.js';
/** Scripts, templates, and the pages that a server renders. Editors have many names for the languages of those. */
const FILES =
  '**/*.{ts,tsx,mts,cts,js,jsx,mjs,html,htm,cshtml,vbhtml,aspx,ascx,master,jsp,erb,ejs,php,phtml,jinja,jinja2,j2,djhtml,twig,njk,liquid,hbs}';

/** @type {LanguageClient[]} */
let clients = [];
let restarting = Promise.resolve();

/**
 * The command of the Southpaw that the settings name, that the folder is a clone of, or that it has installed.
 * @param {import('vscode').WorkspaceFolder} folder
 * @returns {string | undefined}
 */
function findCommand({ uri }) {
  const setting = workspace.getConfiguration('southpaw', uri).get('path');
  const homes = setting ? [path.resolve(uri.fsPath, setting)] : [uri.fsPath, ...installedIn(uri.fsPath)];
  const command = homes.map((home) => path.join(home, BIN)).find(existsSync);
  if (setting && !command)
    void window.showErrorMessage(`"southpaw.path" names ${homes[0]}, which is not Southpaw's folder.`);
  return command;
}

/** @param {string} folder @returns {string[]} */
function installedIn(folder) {
  const parent = path.dirname(folder);
  return [path.join(folder, 'node_modules/southpaw'), ...(parent === folder ? [] : installedIn(parent))];
}

/** @param {import('vscode').WorkspaceFolder} folder @returns {LanguageClient[]} */
function clientsFor(folder) {
  const command = findCommand(folder);
  if (!command) return [];
  const server = {
    module: command,
    args: ['lsp'],
    transport: TransportKind.stdio,
    options: { cwd: folder.uri.fsPath },
  };
  const pattern = { baseUri: folder.uri.toString(), pattern: FILES };
  return [
    new LanguageClient('southpaw', 'Southpaw', server, {
      workspaceFolder: folder,
      documentSelector: [{ scheme: 'file', pattern }],
    }),
  ];
}

async function deactivate() {
  await Promise.allSettled(clients.splice(0).map((client) => client.dispose()));
}

function restart() {
  return (restarting = restarting.then(async () => {
    await deactivate();
    clients = (workspace.workspaceFolders ?? []).flatMap(clientsFor);
    // A client shows its own failure.
    await Promise.allSettled(clients.map((client) => client.start()));
  }));
}

/** @param {import('vscode').ExtensionContext} context */
function activate({ subscriptions }) {
  subscriptions.push(
    commands.registerCommand('southpaw.restart', restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('southpaw') && restart()),
  );
  return restart();
}

module.exports = { activate, deactivate };
