/** The id of the module that `data-main` or the `entries` setting names, which may be by its file's path. */
export const entryId = (name: string): string => name.replace(/^\.\//, '').replace(/\.(js|tsx?)$/, '');
