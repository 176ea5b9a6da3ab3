// In JavaScript, because the TypeScript loader keeps its output here too. disk-cache.d.ts has the types.
const { createHash, randomUUID } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { rename } = require('./retry');

const digest = (...values) => createHash('sha256').update(JSON.stringify(values)).digest('base64url');

/** An entry's first line. It matches only the key that the entry was made for, and only while the entry is whole. */
const checksum = (key, json) => createHash('sha1').update(key).update(json).digest('hex');

class DiskCache {
  #recent = new Map();
  #folder;
  #version;

  constructor(root, kind, version) {
    const modules = path.join(root, 'node_modules');
    this.#folder = fs.existsSync(modules) ? path.join(modules, '.cache', 'southpaw', kind) : undefined;
    this.#version = version;
  }

  get(name, key) {
    const recent = this.#recent.get(name);
    if (recent?.key === key) return recent.value;
    const value = this.#folder && this.#read(name, key);
    if (value !== undefined) this.#recent.set(name, { key, value });
    return value;
  }

  set(name, key, value) {
    this.#recent.set(name, { key, value });
    if (!this.#folder) return;
    const json = JSON.stringify(value);
    // Renamed into place, as another command may be reading the entry.
    const draft = path.join(this.#folder, `${randomUUID()}.tmp`);
    try {
      fs.mkdirSync(this.#folder, { recursive: true });
      fs.writeFileSync(draft, `${checksum(this.#version + key, json)}\n${json}`);
      // A longer wait would cost more than making the entry again.
      rename(draft, this.#fileOf(name), 100);
    } catch {
      // The disk is full or read-only, which only costs time.
      fs.rm(draft, { force: true }, () => {});
    }
  }

  #read(name, key) {
    try {
      const [sum, json] = fs.readFileSync(this.#fileOf(name), 'utf8').split('\n');
      return sum === checksum(this.#version + key, json) ? JSON.parse(json) : undefined;
    } catch {
      return undefined;
    }
  }

  #fileOf(name) {
    // In hex, as Windows and macOS take names that differ only in case for one.
    return path.join(this.#folder, checksum(name, ''));
  }
}

module.exports = { digest, DiskCache };
