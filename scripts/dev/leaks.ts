/** Finds what a component's constructor made and left listening to something that outlives the component. */
import type { Lifetime } from 'knockout';
import type { DebugHooks } from '../ko/reactive/debug-hooks';
import type { PageError } from './protocol';
import type { Runtime } from './runtime';

export interface Listener {
  /** Names it in the report, as in "This subscription". */
  noun: string;
  /** The observables or topics that it listens to now: none once it is disposed of. */
  sources(): object[];
  remedy: string;
}

/** A component, or the modules, which never end. */
interface Owner {
  listeners: Array<Listener & { madeAt: Error }>;
  /** The runtime's depth of updates when it began. What is made deeper is the work of other subscribers. */
  depth: number;
  startedAt: number;
  endedAt?: number;
}

export class LeakFinder {
  private readonly modules: Owner = { listeners: [], depth: 0, startedAt: 0 };
  private readonly owners = new WeakMap<object, Owner>();
  /** For a source of no known owner: when a component that listened to it first ended. */
  private readonly survived = new WeakMap<object, number>();
  private current: Owner | undefined;
  private clock = 0;

  constructor(
    private readonly ko: Runtime,
    private readonly hooks: DebugHooks,
    private readonly report: (leak: PageError) => void,
  ) {
    hooks.created = (subscribable) => this.noteSubscribable(subscribable);
    hooks.subscribed = (source, isActive) =>
      this.noteListener({
        noun: 'subscription',
        sources: () => (isActive() ? [source] : []),
        remedy: 'Pass it to ko.lifetime().own(), or dispose of it in dispose().',
      });
    this.watchLifetimes();
  }

  /** Runs a module's code. What that makes lasts as long as the page. */
  asModule<Result>(action: () => Result): Result {
    return this.within(this.modules, action);
  }

  /** Marks something that lasts as long as the page. */
  keep<Source extends object>(source: Source): Source {
    this.owners.set(source, this.modules);
    return source;
  }

  noteListener(listener: Listener): void {
    const owner = this.current;
    if (!owner || owner === this.modules || owner.depth !== this.hooks.updateDepth()) return;
    owner.listeners.push({ ...listener, madeAt: new Error() });
  }

  private noteSubscribable(subscribable: object): void {
    if (!this.current) return;
    this.owners.set(subscribable, this.current);
    const { ko } = this;
    this.noteListener({
      noun: 'computed',
      // A pure computed sleeps when nobody listens to it.
      sources: () =>
        !ko.isPureComputed(subscribable) && ko.isComputed(subscribable) ? subscribable.getDependencies() : [],
      remedy: 'Make it a ko.pureComputed, pass it to ko.lifetime().own(), or dispose of it in dispose().',
    });
  }

  private watchLifetimes(): void {
    const { prototype } = this.ko.Lifetime;
    const { run, dispose } = prototype;
    const begin = (lifetime: Lifetime): Owner => {
      const owner = this.owners.get(lifetime) ?? { listeners: [], depth: 0, startedAt: ++this.clock };
      owner.depth = this.hooks.updateDepth();
      this.owners.set(lifetime, owner);
      return owner;
    };
    const end = (lifetime: Lifetime): void => {
      const owner = this.owners.get(lifetime);
      if (!owner || owner.endedAt) return;
      owner.endedAt = ++this.clock;
      // Later, when the components around it that go at the same time have ended too.
      setTimeout(() => this.inspect(owner));
    };
    const within = this.within.bind(this);
    prototype.run = function (this: Lifetime, action) {
      return within(begin(this), () => run.call(this, action) as ReturnType<typeof action>);
    };
    prototype.dispose = function (this: Lifetime) {
      dispose.call(this);
      end(this);
    };
  }

  private within<Result>(owner: Owner, action: () => Result): Result {
    const outer = this.current;
    this.current = owner;
    try {
      return action();
    } finally {
      this.current = outer;
    }
  }

  private inspect(owner: Owner): void {
    for (const { noun, sources, remedy, madeAt } of owner.listeners.splice(0)) {
      if (!this.outlives(sources(), owner)) continue;
      const message = `A component has ended, but the ${noun} that it made here still listens to something that outlives it. ${remedy}`;
      this.report({ kind: 'leak', message, stack: madeAt.stack, components: [] });
    }
  }

  /** A source outlives a component if its owner is still there, or if it has outlived an earlier component. */
  private outlives(sources: object[], component: Owner): boolean {
    const reached = new Set(sources);
    for (const source of reached) {
      const owner = this.owners.get(source);
      if (owner && !owner.endedAt) return true;
      if (!this.survived.has(source)) this.survived.set(source, component.endedAt!);
      if (this.survived.get(source)! < component.startedAt) return true;
      // A listener keeps a pure computed awake, and so listens to what that reads.
      if (this.ko.isPureComputed(source)) for (const inner of source.getDependencies()) reached.add(inner);
    }
    return false;
  }
}
