import Prism from 'prismjs';
import type { Source } from '../../example';

interface Piece {
  text: string;
  type: string;
}

export default {
  /** A factory may return a promise. If the file does not arrive, the loader shows why, with a Retry button. */
  async createViewModel({ source }: { source: Source }): Promise<{ pieces: Piece[] }> {
    const text = (await source()).default.trimEnd();
    return { pieces: flatten(Prism.tokenize(text, text.startsWith('<') ? Prism.languages['html'] : typescript)) };
  },
};

const typescript = Prism.languages.extend('javascript', {
  keyword: [Prism.languages['javascript'].keyword as RegExp[], /\b(?:readonly|declare|type(?= [A-Z{]))\b/].flat(),
});

/** Pieces are bound as text, so source is never parsed as markup. */
function flatten(tokens: Prism.TokenStream, type = ''): Piece[] {
  if (typeof tokens === 'string') return [{ text: tokens, type }];
  return Array.isArray(tokens) ? tokens.flatMap((token) => flatten(token, type)) : flatten(tokens.content, tokens.type);
}
