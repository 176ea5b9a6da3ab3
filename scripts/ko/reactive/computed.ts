import { Computation } from './computation';
import { Flag } from './graph';
import { attachNode, nodeOf, samePrimitive } from './notify';
import type { Reaction } from './reaction';
import { subscribableMethods } from './subscribable';
import { disposeWithNode } from './subscription';
import { edgesFrom } from './tracking';
import type {
  Computed,
  ComputedFactory,
  ComputedFunctions,
  ComputedOptions,
  PureComputedFactory,
  Subscribable,
} from './types';

type Settings = ComputedOptions<unknown, unknown>;

/** A computed with `disposeWhen` or `disposeWhenNodeIsRemoved`. */
class ExpiringComputation extends Computation {
  /** With a node, it expires only once it has been seen unexpired: a node may be bound before it is attached. */
  private armed: boolean;
  private detachFromNode: (() => void) | undefined;

  constructor(
    calculate: () => unknown,
    pure: boolean | undefined,
    private settings: Settings,
  ) {
    super(calculate, pure);
    const node = settings.disposeWhenNodeIsRemoved;
    this.armed = !node;
    if (node?.nodeType)
      this.detachFromNode = disposeWithNode(node, { dispose: () => (this.facade as unknown as Computed).dispose() });
  }

  override hasExpired(): boolean {
    const { disposeWhenNodeIsRemoved: node, disposeWhen } = this.settings;
    if (node?.isConnected === false || disposeWhen?.()) return this.armed;
    this.armed = true;
    return false;
  }

  override dispose(): void {
    this.detachFromNode?.();
    this.detachFromNode = undefined;
    this.settings = {};
    super.dispose();
  }
}

const NO_SETTINGS: Settings = {};

function createComputed(first: unknown, target: unknown, given: Settings | undefined, pure?: boolean): Computed {
  const settings: Settings = (typeof first === 'object' ? first : given) ?? NO_SETTINGS;
  const read = ((typeof first !== 'object' && first) || settings.read) as () => unknown;
  if (typeof read !== 'function') throw new Error('Pass a function that returns the value of the ko.computed');
  const { write } = settings;
  const owner = target || settings.owner;
  const calculate = owner ? () => read.call(owner) : read;
  pure ||= settings.pure;
  const node =
    settings.disposeWhen || settings.disposeWhenNodeIsRemoved
      ? new ExpiringComputation(calculate, pure, settings)
      : new Computation(calculate, pure);

  const facade = function (this: unknown, ...written: unknown[]): unknown {
    if (!written.length) return node.read();
    if (typeof write !== 'function') {
      throw new Error(
        "Cannot write a value to a ko.computed unless you specify a 'write' option. If you wish to read the current value, don't pass any parameters.",
      );
    }
    write.apply(owner, written as [unknown]);
    return this;
  };
  attachNode(Object.setPrototypeOf(facade, computedMethods), node);
  if (typeof write === 'function') Object.assign(facade, { hasWriteFunction: true });
  if (!pure && !settings.deferEvaluation) node.evaluate();
  return facade as Computed;
}

export const computed = function (first: unknown, target?: unknown, settings?: Settings): Computed {
  return createComputed(first, target, settings);
} as ComputedFactory;

export const pureComputed = function (first: unknown, target?: unknown): Computed {
  return createComputed(first, target, undefined, true);
} as PureComputedFactory;

/** The sources read so far if it is running, and otherwise those of its last run. */
export function dependenciesOf(node: Reaction): Subscribable[] {
  const { cursor, firstSource } = node;
  const unread = node.flags & Flag.Running ? (cursor ? cursor.nextSource : firstSource) : undefined;
  return edgesFrom(firstSource, unread).map((edge) => edge.source.facade!);
}

const computationOf = nodeOf as (facade: unknown) => Computation;

export const computedMethods: ComputedFunctions = Object.setPrototypeOf(
  {
    __ko_proto__: computed,
    equalityComparer: samePrimitive,
    peek(evaluate?: boolean): unknown {
      const node = computationOf(this);
      // Peeking does not hurry a delayed evaluation.
      if (evaluate || !node.firstSource || node.flags & (Flag.Sleeping | Flag.Suspect)) node.refresh();
      return node.value;
    },
    dispose(): void {
      computationOf(this).dispose();
    },
    isActive(): boolean {
      const node = computationOf(this);
      return !!(node.flags & Flag.Dirty || node.firstSource);
    },
    getDependencies(): Subscribable[] {
      return dependenciesOf(computationOf(this)).filter(Boolean);
    },
    getDependenciesCount(): number {
      return dependenciesOf(computationOf(this)).length;
    },
  },
  subscribableMethods,
);

Object.assign(computed, { fn: computedMethods });
