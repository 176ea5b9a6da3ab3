// The gulp tasks. They are TypeScript, run as it is, and each loads its code only when it runs.
require('tsx/cjs');
const { series } = require('gulp');
const { openProject } = require('./project');

const project = openProject();

/** A task that calls `name` in `file` with the project. */
function task(file, name) {
  return Object.assign(async () => require(file)[name](project), { displayName: name });
}

const tasks = {
  start: task('./serve', 'start'),
  check: task('./check', 'check'),
  build: task('./bundle', 'build'),
  preview: task('./bundle', 'preview'),
  app: task('./test/unit', 'app'),
  unit: task('./test/unit', 'unit'),
};

/** Tasks for Southpaw's own repository. */
const kitTasks = {
  lint: task('./lint', 'lint'),
  node: task('./test/mocha', 'node'),
  e2e: task('./test/mocha', 'e2e'),
};

const all = project.isKit ? { ...tasks, ...kitTasks } : tasks;
const testSteps = ['lint', 'check', 'unit', 'node', 'e2e'].filter((name) => name in all).map((name) => all[name]);

module.exports = { ...all, test: series(testSteps), default: tasks.start };
