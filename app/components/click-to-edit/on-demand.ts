/** A module that only some fields need, and that the others do not pay for. */
class OnDemand<Module> {
  /** Undefined until it has arrived. */
  module?: Module;

  constructor(private readonly fetch: () => Promise<Module>) {}

  /** Never rejects. After a failure, the next call tries again. */
  async load(): Promise<Module | undefined> {
    return (this.module ??= await this.fetch().catch(() => undefined));
  }
}

export const numbers = new OnDemand(() => import('southpaw/plugins/form'));
export const failures = new OnDemand(() => import('southpaw/plugins/resource'));
