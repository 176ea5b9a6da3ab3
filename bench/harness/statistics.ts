/** Interpolates between the two nearest values. */
function quantile(values: number[], fraction: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * fraction;
  const below = sorted[Math.floor(place)];
  return below + (sorted[Math.ceil(place)] - below) * (place % 1);
}

export const median = (values: number[]): number => quantile(values, 0.5);

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Whether `times` are longer than `others` beyond noise: their middle halves do not overlap. */
export function isClearlySlower(times: number[], others: number[]): boolean {
  return quantile(times, 0.25) > quantile(others, 0.75);
}
