type Require = (ids: string[], loaded: (module: unknown) => void, failed: (error: Error) => void) => void;

/** Asks RequireJS for `folder/name`. The name may come from a URL, so it cannot leave the folder or pick a plugin. */
export function fetchFrom(
  folder: string,
  name: string,
  { plugin = '', suffix = '' } = {},
): Promise<{ module: unknown }> {
  return new Promise((resolve, reject) => {
    if (/^\/|(^|\/)\.\.(\/|$)|[?#!:%\\\s]/.test(name)) throw new Error(`"${name}" is not a path inside "${folder}".`);
    const { requirejs } = globalThis as unknown as { requirejs: Require };
    const id = plugin + folder.replace(/[^/]$/, '$&/') + name + suffix;
    // Boxed, as a promise would call a module that happens to have a `then`.
    requirejs([id], (module) => resolve({ module }), reject);
  });
}
