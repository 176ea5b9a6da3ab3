interface Policy {
  createHTML(html: string): unknown;
}

let policy: Policy | undefined;

/** Bootstrap assigns a tip's empty frame to `innerHTML`, which a strict page allows only for a policy's output. */
export function trustFrame(frame: string): unknown {
  const { trustedTypes } = window as { trustedTypes?: { createPolicy(name: string, rules: Policy): Policy } };
  policy ??= trustedTypes?.createPolicy('southpaw-widgets', { createHTML: (html) => html });
  return policy?.createHTML(frame) ?? frame;
}
