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
