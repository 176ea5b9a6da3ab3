export interface Product {
  sku: string;
  name: string;
  /** Money is whole cents everywhere, because 0.1 + 0.2 is not 0.3. */
  cents: number;
}

export interface Category {
  name: string;
  products: Product[];
}

export const catalog: Category[] = [
  {
    name: 'Gloves',
    products: [
      { sku: 'GL-10', name: 'Bag gloves, 10 oz', cents: 4995 },
      { sku: 'GL-16', name: 'Sparring gloves, 16 oz', cents: 8990 },
      { sku: 'GL-WR', name: 'Hand wraps', cents: 1110 },
    ],
  },
  {
    name: 'Training',
    products: [
      { sku: 'TR-RP', name: 'Skipping rope', cents: 1999 },
      { sku: 'TR-SB', name: 'Speed bag', cents: 5435 },
      { sku: 'TR-HB', name: 'Heavy bag, 45 kg', cents: 18900 },
    ],
  },
  {
    name: 'Protection',
    products: [
      { sku: 'PR-MG', name: 'Mouthguard', cents: 1470 },
      { sku: 'PR-HG', name: 'Headguard', cents: 7425 },
    ],
  },
];
