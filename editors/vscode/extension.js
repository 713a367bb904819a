// Starts `y lsp --stdio` for Y files.

const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

const isWindows = process.platform === 'win32';
let client;

function findCommand() {
  const installed = (workspace.workspaceFolders ?? [])
    .map(({ uri }) => join(uri.fsPath, 'node_modules', '.bin', isWindows ? 'y.cmd' : 'y'))
    .find((path) => existsSync(path));
  return workspace.getConfiguration('y').get('path') || installed || 'y';
}

exports.activate = async () => {
  const command = findCommand();
  // On Windows, npm installs commands as batch files, which only a shell can start.
  const server = {
    command: isWindows ? `"${command}"` : command,
    args: ['lsp', '--stdio'],
    options: { shell: isWindows },
  };
  client = new LanguageClient('y', 'Y', server, { documentSelector: [{ language: 'y' }] });
  await client.start();
};

exports.deactivate = () => client?.stop();
