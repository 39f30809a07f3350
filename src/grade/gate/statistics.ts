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

export function mean(values: number[]): number | undefined {
  return values.length > 0 ? values.reduce((a, b) => a + b) / values.length : undefined;
}

export function sampleDeviation(values: number[]): number | undefined {
  if (values.length < 2) return undefined;
  const centre = mean(values) ?? 0;
  const squares = values.reduce((sum, value) => sum + (value - centre) ** 2, 0);
  return Math.round(Math.sqrt(squares / (values.length - 1)) * 100) / 100;
}
