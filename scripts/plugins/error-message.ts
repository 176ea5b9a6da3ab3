// The loader uses this before the runtime is there, so it imports nothing.

type Fields = Record<string, unknown>;

/** Where errors and servers put their words, the most telling first: problem details, Web API, OAuth and others. */
const MESSAGE_FIELDS = ['errors', 'detail', 'message', 'Message', 'error_description', 'error', 'title'];

/** Deep enough for `{ errors: { field: [{ message }] } }` in a response, and the end of any cycle. */
const MAX_DEPTH = 6;

/** A longer body is a stack trace or a document, and not a message. */
const MAX_BODY_LENGTH = 300;

/** Turns anything that was thrown or rejected into words for the user. */
export function errorMessage(error: unknown): string {
  return wordsOf(error, 0) || (error instanceof Error ? error.name : 'Unknown error');
}

function wordsOf(value: unknown, depth: number): string {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'number' && !depth) return String(value);
  if (typeof value !== 'object' || !value || depth > MAX_DEPTH) return '';
  const inner = (part: unknown): string => wordsOf(part, depth + 1);
  if (Array.isArray(value)) return [...new Set(value.map(inner))].join(' ').trim();

  const fields = value as Fields;
  // A jqXHR, an XMLHttpRequest, a Response, or the response in an error of axios.
  const http = [fields, fields.response as Fields | undefined].find((each) => each?.statusText !== undefined);
  if (http) return inner(bodyOf(http)) || inner(fields.message) || statusOf(http);

  const named = MESSAGE_FIELDS.map((name) => fields[name]);
  // Messages by field name, as in `{ quantity: ['Too many.'] }`.
  const byField = Object.values(fields).filter((each) => Array.isArray(each));
  const candidates = value instanceof Error ? [value.message, fields.errors, value.cause] : [...named, byField];
  return candidates.map(inner).find(Boolean) ?? (fields.status ? statusOf(fields) : '');
}

function bodyOf(http: Fields): unknown {
  // An XMLHttpRequest has `response`, and may throw when asked for `responseText`.
  const body = 'response' in http ? http.response : (http.data ?? http.responseText);
  if (typeof body !== 'string') return body ?? http.responseJSON;
  try {
    return JSON.parse(body);
  } catch {
    return body.length > MAX_BODY_LENGTH || body.includes('</') ? '' : body;
  }
}

function statusOf({ status, statusText = '' }: Fields): string {
  return status ? `${status} ${statusText}`.trim() : 'The server did not answer';
}
