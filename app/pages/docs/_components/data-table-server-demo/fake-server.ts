import type { PageAnswer, PageRequest } from '../../../../components/data-table/data-table';

export interface WeightClass {
  name: string;
  pounds: number;
}

const classes: WeightClass[] = Object.entries({
  Minimumweight: 105,
  'Light flyweight': 108,
  Flyweight: 112,
  'Super flyweight': 115,
  Bantamweight: 118,
  'Super bantamweight': 122,
  Featherweight: 126,
  'Super featherweight': 130,
  Lightweight: 135,
  'Super lightweight': 140,
  Welterweight: 147,
  'Super welterweight': 154,
  Middleweight: 160,
  'Super middleweight': 168,
  'Light heavyweight': 175,
  Cruiserweight: 200,
  Bridgerweight: 224,
}).map(([name, pounds]) => ({ name, pounds }));

/** Stands in for a slow back end. */
export async function askServer({ page, pageSize, sort, search }: PageRequest): Promise<PageAnswer<WeightClass>> {
  await new Promise((resolve) => setTimeout(resolve, 400));
  const found = classes.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
  if (sort?.key === 'name') found.sort((a, b) => a.name.localeCompare(b.name));
  if (sort?.descending) found.reverse();
  return { items: found.slice((page - 1) * pageSize, page * pageSize), total: found.length };
}
