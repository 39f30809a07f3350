export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number | undefined {
  return values.length > 0 ? sum(values) / values.length : undefined;
}

export function sampleDeviation(values: readonly number[]): number | undefined {
  if (values.length < 2) return undefined;
  const centre = sum(values) / values.length;
  return Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

const Z_95 = 1.959964;

/** The 95% Wilson interval of a pass rate. Unlike the normal one, it is honest at 0 and at all passes. */
export function wilsonInterval(passes: number, runs: number): [number, number] {
  const rate = passes / runs;
  const spread = (Z_95 * Z_95) / runs;
  const centre = (rate + spread / 2) / (1 + spread);
  const margin = (Z_95 * Math.sqrt((rate * (1 - rate) + spread / 4) / runs)) / (1 + spread);
  const rounded = (value: number): number => Math.max(0, Math.round(value * 1e4) / 1e4);
  return [rounded(centre - margin), rounded(centre + margin)];
}
