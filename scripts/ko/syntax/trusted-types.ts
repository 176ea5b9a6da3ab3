/**
 * Its results are trusted objects, typed as the strings that the DOM's declarations ask for.
 * @external
 */
interface Policy {
  createHTML(html: string): string;
  createScript(script: string): string;
}

declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy };

let policy: Policy | undefined;

/** The runtime's one Trusted Types policy: a page that lists its policies lets each name be created only once. */
export function trustedPolicy(): Policy {
  if (!policy) {
    policy = { createHTML: String, createScript: String };
    try {
      policy = trustedTypes.createPolicy('knockout', policy);
    } catch {
      // No Trusted Types here, or not under this name: plain strings are all that is left to try.
    }
  }
  return policy;
}
