// npm's `prepare` script: it builds lib/ when the package is packed, or installed from git or from a folder.
// It prints nothing, so that the output of `npm pack` stays the tarball's name.
const { realpathSync } = require('node:fs');

const { npm_command: command, INIT_CWD: startedIn } = process.env;

// npm also runs it after installing the checkout's own dependencies. There, each task builds what it needs.
const isOwnInstall = ['install', 'ci'].includes(command) && realpathSync(startedIn) === realpathSync('.');

if (!isOwnInstall) {
  require('../typescript');
  require('./index').buildPackage(require('../base/project').openProject());
}
