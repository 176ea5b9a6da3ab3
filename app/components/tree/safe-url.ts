const safeProtocols = ['http:', 'https:', 'mailto:', 'tel:'];

/** Gives the URL back unless following it could run script. The browser's own parser sees through disguises. */
export function safeUrl(url: string | undefined): string | undefined {
  if (!url || !URL.canParse(url, location.href)) return undefined;
  return safeProtocols.includes(new URL(url, location.href).protocol) ? url : undefined;
}
