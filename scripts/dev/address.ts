/** The server's name for what a URL leads to: the decoded path from the kit's folder. Nothing for any other URL. */
export function addressOf(url: string, base: string = document.baseURI): string | undefined {
  try {
    const { origin, pathname } = new URL(url, base);
    const { root } = southpawPage!;
    return (origin + pathname).startsWith(root)
      ? decodeURIComponent((origin + pathname).slice(root.length))
      : undefined;
  } catch {
    return undefined;
  }
}
