/** Moves a file or folder. While another program holds it, tries again for `timeout` milliseconds. */
export function rename(from: string, to: string, timeout?: number): void;

/** Removes a file or folder, if it exists. While another program holds it, tries again for `timeout` milliseconds. */
export function remove(entry: string, timeout?: number): void;
