// Renames and removals for all tasks. On Windows, a virus scanner or the search index opens each new file for a moment,
// and neither the file nor a folder above it can be moved until it lets go.
// In JavaScript, because the TypeScript loader's cache needs it. retry.d.ts has the types.
const fs = require('node:fs');

const heldCodes = ['EPERM', 'EACCES', 'EBUSY', 'ENOTEMPTY'];

function retry(action, timeout) {
  for (let waited = 0, delay = 10; ; waited += delay, delay = Math.min(delay * 2, 500)) {
    try {
      return action();
    } catch (error) {
      if (!heldCodes.includes(error.code) || waited >= timeout) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
}

const rename = (from, to, timeout = 10_000) => retry(() => fs.renameSync(from, to), timeout);

const remove = (entry, timeout = 10_000) => retry(() => fs.rmSync(entry, { recursive: true, force: true }), timeout);

module.exports = { remove, rename };
