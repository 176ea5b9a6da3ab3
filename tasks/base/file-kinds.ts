/** A file that can be compiled to a module. */
export const isCode = (file: string): boolean => /\.([cm]?[jt]s|tsx)$/.test(file) && !/\.d\.[cm]?ts$/.test(file);

export const isTypeScript = (file: string): boolean => /\.([cm]?ts|tsx)$/.test(file);

/** What a style sheet's name may end in. */
export const styleExtensions = ['.css', '.scss', '.sass', '.less'];

export const isStyleSheet = (file: string): boolean => styleExtensions.some((extension) => file.endsWith(extension));

export const isSass = (file: string): boolean => /\.s[ac]ss$/.test(file);

export const isLess = (file: string): boolean => file.endsWith('.less');
