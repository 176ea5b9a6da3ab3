import { attachBinding, type Labelled } from '../dom/attach-binding';
import { addCleanup, removeCleanup } from '../dom/disposal';
import { Flag, reader } from '../reactive/graph';
import { Reaction } from '../reactive/reaction';
import type { TracedDependent } from '../reactive/types';

const descriptions = new WeakMap<Effect, TracedDependent>();

/** Keeps part of a node up to date. It ends with the node, or when that has left the document. */
export abstract class Effect extends Reaction {
  abstract readonly node: Node;
  abstract readonly label: Labelled;

  /** Runs it for the first time. If it read no observable, nothing keeps hold of it. */
  start(): this {
    try {
      this.evaluate();
    } finally {
      if (this.firstSource) {
        const { node } = this;
        if (node.isConnected) this.flags |= Flag.WasConnected;
        addCleanup(node, this);
      }
    }
    return this;
  }

  /** Ends it before its node ends. */
  stop(): void {
    removeCleanup(this.node, this);
    this.dispose();
  }

  override hasExpired(): boolean {
    if (!this.firstSource) return false;
    if (!this.node.isConnected) return !!(this.flags & Flag.WasConnected);
    this.flags |= Flag.WasConnected;
    return false;
  }

  protected override executeTracked(): unknown {
    this.flags &= ~Flag.RowRefresh;
    for (let edge = this.firstSource; edge; edge = edge.nextSource) {
      const { flags, version } = edge.source;
      if (flags & Flag.KeyedRow && version !== edge.version) this.flags |= Flag.RowRefresh;
    }
    return super.executeTracked();
  }

  override failed(error: unknown): void {
    attachBinding(error, this.node, this.label);
  }

  override describe(): TracedDependent {
    if (!descriptions.has(this)) descriptions.set(this, { node: this.node, binding: this.label.name });
    return descriptions.get(this)!;
  }
}

/**
 * Whether the running binding runs because its keyed row has been given a fresh item. The row's nodes outlive the item,
 * so a handler then leaves alone what has not changed.
 */
export function isRowRefresh(): boolean {
  return !!reader && !!(reader.flags & Flag.RowRefresh);
}

export class CallbackEffect extends Effect {
  constructor(
    readonly node: Node,
    readonly label: Labelled,
    private readonly action: () => void,
  ) {
    super();
  }

  protected execute(): void {
    this.action();
  }
}

export function effect(node: Node, name: string, action: () => void): Effect {
  return new CallbackEffect(node, { name }, action).start();
}
