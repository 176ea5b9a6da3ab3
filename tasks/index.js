// The gulp tasks. They are TypeScript, run as it is, and each loads its code only when it runs.
// Ends here on a Node that is too old.
require('./preflight');
require('./typescript');
const { series } = require('gulp');
const { isRepository, openProject } = require('./base/project');

const project = openProject();

/** A task that calls `name` in `file` with the project. */
function task(file, name, displayName = name) {
  return Object.assign(async () => require(file)[name](project), { displayName });
}

const tasks = {
  start: task('./serve', 'start'),
  check: task('./check', 'check'),
  build: task('./bundle', 'build'),
  preview: task('./serve/preview', 'preview'),
  app: task('./test/unit', 'app'),
  'app:e2e': task('./test/e2e', 'appE2e', 'app:e2e'),
  unit: task('./test/unit', 'unit'),
};
const appTests = [tasks.check, tasks.app, tasks['app:e2e']];

const kitTests = {
  lint: task('./test/lint', 'lint'),
  libraries: task('./test/unit', 'libraries'),
  node: task('./test/mocha', 'node'),
  e2e: task('./test/mocha', 'e2e'),
};

/** For a clone, which holds the kit's source. */
const kitTasks = {
  ...kitTests,
  'test:kit': series(Object.values(kitTests)),
  'test:installs': task('./test/mocha', 'installs', 'test:installs'),
  'pack:runtime': task('./publish/runtime-package', 'packRuntime', 'pack:runtime'),
};

module.exports = {
  ...tasks,
  ...(project.isKit && kitTasks),
  test: series(isRepository(project) ? [...appTests, ...Object.values(kitTests)] : appTests),
  default: tasks.start,
};
