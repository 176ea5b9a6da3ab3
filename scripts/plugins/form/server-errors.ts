import { errorMessage } from '../error-message';
import { isPlainObject } from '../plain-object';
import { fieldOf, type Field } from '../validation/field';
import type { Snapshot } from './snapshot';

/** Messages by path, as in `{ 'lines[0].quantity': 'Too many.' }`. They may also be nested as the model is. */
export interface ServerErrors {
  readonly [path: string]: string | readonly (string | ServerErrors)[] | ServerErrors | null | undefined;
}

interface Message {
  path: string[];
  text: string;
}

/** Each message, with the names that lead to its field. */
export function listMessages(errors: unknown, path: string[] = []): Message[] {
  if (typeof errors === 'string') return errors ? [{ path, text: errors }] : [];
  if (Array.isArray(errors)) {
    return errors.flatMap((entry: unknown, index) => {
      // Django's `errors.get_json_data()` gives each message as `{ message, code }`.
      const text = isPlainObject(entry) ? entry['message'] : entry;
      return typeof text === 'string' ? listMessages(text, path) : listMessages(entry, [...path, String(index)]);
    });
  }
  if (!isPlainObject(errors)) return [];
  return Object.entries(errors).flatMap(([key, entry]) => {
    // ASP.NET starts the path with "$" where it could not read the JSON.
    const names = key.split(/[.[\]]/).filter((name) => name !== '' && name !== '$');
    return listMessages(entry, [...path, ...names]);
  });
}

/** The field at a path, if there is one that can show a message. */
export function fieldAt(model: Snapshot, path: readonly string[]): Field | undefined {
  const field = fieldOf(path.reduce<Snapshot | undefined>(memberNamed, model)?.observable);
  return field && (field.checks().length > 0 || field.messageIds().length > 0) ? field : undefined;
}

/** The exact name wins, and then any case will do: a C# model has `Lines` and `ID` for `lines` and `id`. */
function memberNamed(part: Snapshot | undefined, name: string): Snapshot | undefined {
  const members = part?.members ?? new Map<string, Snapshot>();
  return members.get(name) ?? [...members].find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

/** What a failed save says: in words, and by field if it names any. */
export async function readFailure(failure: unknown): Promise<{ message: string; errors?: ServerErrors }> {
  const request = failure instanceof Response ? await asRequest(failure) : failure;
  // Where jQuery and axios keep a response's JSON.
  const { responseJSON, response } = Object(request) as { responseJSON?: unknown; response?: { data?: unknown } };
  const body = Object(responseJSON ?? response?.data ?? request) as { errors?: unknown };
  // ASP.NET puts the messages under `errors`. With Django they are the whole body.
  const parts = Object.values(body);
  const isByField = parts.some(Array.isArray) && parts.every((part) => typeof part === 'object');
  const errors = (body.errors ?? (isByField ? body : undefined)) as ServerErrors;
  return { message: errorMessage(request), errors: listMessages(errors).length > 0 ? errors : undefined };
}

/** A response with its body read, in the shape of jQuery's requests. */
async function asRequest(response: Response): Promise<object> {
  const responseText = await response.text().catch(() => '');
  const responseJSON: unknown = await new Response(responseText).json().catch(() => undefined);
  return { status: response.status, statusText: response.statusText, responseText, responseJSON };
}
