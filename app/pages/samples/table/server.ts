// Stands in for a back end, and keeps its data until the tab is reloaded. In your app, each export is a `fetch`.
import type { PageAnswer, PageRequest } from '../../../components/data-table/data-table';
import { sortItems } from '../../../components/data-table/sorting';
import { fold } from '../../../shared/search';

export interface Supplier {
  id: number;
  name: string;
  city: string;
}

export interface Part {
  code: string;
  name: string;
  supplier: Supplier;
  price: number;
  stock: number;
}

const materials = ['Brass', 'Steel', 'Nylon', 'Copper', 'Titanium', 'Ceramic', 'Rubber'];
const kinds = ['bolt', 'hinge', 'washer', 'bracket', 'spring', 'gasket', 'bearing', 'rivet', 'valve'];
const cities = ['Lisbon', 'Osaka', 'Nairobi', 'Toronto', 'Malmö'];

const suppliers: Supplier[] = cities
  .flatMap((city) => materials.map((material) => ({ name: `${city} ${material} Works`, city })))
  .map((supplier, id) => ({ ...supplier, id }));

const parts: Part[] = Array.from({ length: 10_000 }, (_, index) => ({
  code: `P-${String(index + 1).padStart(5, '0')}`,
  name: `${materials[index % 7]} ${kinds[index % 9]}, ${2 + (index % 163)} mm`,
  supplier: suppliers[(index * 11) % suppliers.length],
  price: (25 + ((index * 7919) % 9000)) / 100,
  stock: (index * 37) % 499,
}));

/** Takes a moment, and gives a copy, as a network does. */
async function answer<Body>(body: Body): Promise<Body> {
  await new Promise((resolve) => setTimeout(resolve, 150));
  return structuredClone(body);
}

export function listParts(request: PageRequest, onlyLow: boolean): Promise<PageAnswer<Part>> {
  const { page, pageSize, sort, search } = request;
  const words = search.toLowerCase().split(' ');
  const found = parts
    .filter(({ stock }) => !onlyLow || stock < 10)
    .filter(({ code, name }) => words.every((word) => `${code} ${name}`.toLowerCase().includes(word)));
  const items = (sort ? sortItems(found, sort) : found).slice((page - 1) * pageSize, page * pageSize);
  return answer({ items, total: found.length });
}

export function getPart(code: string): Promise<Part | undefined> {
  return answer(parts.find((part) => part.code === code));
}

export function findSuppliers(text: string): Promise<Supplier[]> {
  return answer(suppliers.filter(({ name }) => fold(name).includes(fold(text))));
}

export async function restock(codes: string[]): Promise<void> {
  await answer(null);
  for (const part of parts) if (codes.includes(part.code)) part.stock += 100;
}

/** Refuses as ASP.NET does: with status 400, and messages by field. */
export async function savePart(code: string, changes: Omit<Part, 'code'>): Promise<Response> {
  const sent = await answer(changes);
  const twin = parts.find((part) => part.code !== code && part.name.toLowerCase() === sent.name.trim().toLowerCase());
  if (twin) return Response.json({ errors: { Name: [`${twin.code} has this name already.`] } }, { status: 400 });
  Object.assign(
    parts.find((part) => part.code === code)!,
    sent,
  );
  return new Response(null, { status: 204 });
}
