export interface Part {
  code: string;
  name: string;
  depot: string;
  stock: number;
  cents: number;
}

const materials = ['Brass', 'Steel', 'Nylon', 'Copper', 'Titanium', 'Ceramic', 'Rubber'];
const kinds = ['bolt', 'hinge', 'washer', 'bracket', 'spring', 'gasket', 'bearing', 'rivet', 'valve'];
const depots = ['Lisbon', 'Osaka', 'Nairobi', 'Toronto', 'Malmö'];

/** The same made-up parts on every call, from a seeded generator. */
export function generateParts(count: number): Part[] {
  let seed = 7;
  const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
  const pick = (words: string[]) => words[below(words.length)];

  return Array.from({ length: count }, (_, index) => ({
    code: `P-${String(index + 1).padStart(5, '0')}`,
    name: `${pick(materials)} ${pick(kinds)}, ${2 + below(60)} mm`,
    depot: pick(depots),
    stock: below(500),
    cents: 25 + below(9000),
  }));
}
