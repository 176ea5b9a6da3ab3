/**
 * Follows files and folders. A system's watch belongs to a folder and not to its name, so chokidar goes deaf when git
 * or a generator replaces one. Here an event only says where to look: what stands there is watched afresh, and
 * compared with what stood there before.
 */
import { existsSync, type FSWatcher, lstatSync, readdirSync, statSync, watch as watchFolder } from 'node:fs';
import path from 'node:path';
import { isStray } from './files';
import { taskFlags } from './flags';

/** Long enough for an editor to finish one save, in milliseconds. */
const settleDelay = 25;

/** The shortest time between two looks under `--poll`, in milliseconds. */
const pollDelay = 300;

export interface WatchOptions {
  /** Looks at the files again and again, for a disk that sends no events, such as a WSL or Docker mount. */
  poll?: boolean;
}

export class Watcher {
  /** Each is followed with all that it holds, whether or not it exists yet. */
  private readonly places = new Set<string>();
  /** The folders around the places, which are watched only to see those come and go. */
  private readonly around = new Set<string>();
  private readonly watchers = new Map<string, FSWatcher>();
  /** For each file, a text that differs after any change to it. */
  private readonly stamps = new Map<string, string>();
  private readonly pending = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private queue = Promise.resolve();
  private hasWarned = false;
  private readonly polls: boolean;

  /** `onChange` gets each batch of changed, added or removed files, one batch at a time. */
  constructor(
    private readonly onChange: (files: string[]) => Promise<void> | void,
    { poll = taskFlags().poll }: WatchOptions = {},
  ) {
    this.polls = !!poll;
    if (poll) this.poll();
  }

  /** Follows more places, and the folders between them and `top`. */
  add(top: string, places: string[]): void {
    const news = new Set<string>();
    for (const place of places.filter((each) => !this.isFollowed(each))) {
      this.places.add(place);
      let outermost = place;
      for (let folder = path.dirname(place); !this.around.has(folder); folder = path.dirname(folder)) {
        this.around.add(folder);
        outermost = folder;
        if (folder === top) break;
      }
      news.add(outermost);
    }
    for (const start of news) this.survey(start);
  }

  close(): void {
    clearTimeout(this.timer);
    for (const watcher of this.watchers.values()) watcher.close();
  }

  private isFollowed(file: string): boolean {
    if (this.places.has(file)) return true;
    const folder = path.dirname(file);
    return folder !== file && !isIgnored(path.basename(file)) && this.isFollowed(folder);
  }

  private note(file: string): void {
    if (!this.around.has(file) && !this.isFollowed(file)) return;
    this.pending.add(file);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), settleDelay);
  }

  private poll(): void {
    const began = performance.now();
    for (const folder of this.around) if (this.isTop(folder)) this.pending.add(folder);
    this.flush();
    // A slow mount is left alone for most of the time, as the server does nothing else while it looks.
    this.timer = setTimeout(() => this.poll(), Math.max(pollDelay, 4 * (performance.now() - began)));
  }

  private isTop(folder: string): boolean {
    const above = path.dirname(folder);
    return this.around.has(folder) && (above === folder || !this.around.has(above));
  }

  private flush(): void {
    const changed = [...this.pending].flatMap((start) => this.survey(start));
    this.pending.clear();
    if (changed.length) this.queue = this.queue.then(() => this.onChange([...new Set(changed)])).catch(console.error);
  }

  /** Looks at a path and all below it, and gives the files that have changed. */
  private survey(start: string): string[] {
    const isWithin = (file: string): boolean => file === start || file.startsWith(start + path.sep);
    for (const folder of [...this.watchers.keys()].filter(isWithin)) {
      this.watchers.get(folder)!.close();
      this.watchers.delete(folder);
    }
    const before = new Map([...this.stamps].filter(([file]) => isWithin(file)));
    for (const file of before.keys()) this.stamps.delete(file);

    const files = new Set([...before.keys(), ...this.enter(start)]);
    return [...files].filter((file) => before.get(file) !== this.stamps.get(file));
  }

  /** Records a path and all below it, and gives the files that it found. */
  private enter(file: string): string[] {
    const isNamed = this.around.has(file) || this.places.has(file);
    if (!isNamed && !this.isFollowed(file)) return [];
    try {
      // Only a link that was asked for by name is followed.
      const stats = (isNamed ? statSync : lstatSync)(file, { bigint: true });
      if (!stats.isDirectory()) {
        this.stamps.set(file, `${stats.ctimeNs} ${stats.mtimeNs} ${stats.size} ${stats.ino}`);
        return [file];
      }
      // Watched before it is listed, so that no file can slip between the two.
      if (!this.polls) this.watch(file);
      return readdirSync(file).flatMap((name) => this.enter(path.join(file, name)));
    } catch (error) {
      this.warn(error as NodeJS.ErrnoException);
      return [];
    }
  }

  private watch(folder: string): void {
    // Windows refuses to rename a folder while one inside it is watched. So one watch there takes in a whole tree.
    const recursive = process.platform === 'win32' && !this.isTop(folder);
    if (recursive && !this.isTop(path.dirname(folder)) && !lstatSync(folder).isSymbolicLink()) return;
    const watcher = watchFolder(folder, { recursive }, (event, name) => {
      const entry = path.join(folder, name ?? '');
      // Wine goes on naming a folder as it did before a move.
      const isStale = recursive && event === 'change' && !existsSync(path.dirname(entry));
      this.note(isStale ? folder : entry);
    });
    watcher.on('error', () => this.note(folder));
    this.watchers.set(folder, watcher);
  }

  private warn({ code, message }: NodeJS.ErrnoException): void {
    if (code === 'ENOENT' || code === 'ENOTDIR' || this.hasWarned) return;
    this.hasWarned = true;
    console.error(`Some changes will go unnoticed: ${message}. Try --poll.`);
  }
}

const isIgnored = (name: string): boolean => isStray(name) || name === 'node_modules';
