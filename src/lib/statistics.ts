export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number | undefined {
  return values.length > 0 ? sum(values) / values.length : undefined;
}

export function roundedMean(values: readonly number[]): number | undefined {
  const value = mean(values);
  return value === undefined ? undefined : Math.round(value);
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

/** Half a cluster at each extreme and one at zero, as Agresti and Min add to paired proportions. */
const ADDED_CLUSTERS = [
  {value: -1, mass: 0.5},
  {value: 0, mass: 1},
  {value: 1, mass: 0.5},
];

/**
 * A 95% interval for the weighted mean of differences between -1 and 1, each from one cluster.
 * The added clusters keep it wide when a few clusters happen to agree.
 */
export function differenceInterval(
  clusters: readonly {value: number; weight: number}[],
): [number, number] {
  const meanWeight = sum(clusters.map(({weight}) => weight)) / clusters.length;
  const all = [
    ...clusters.map(({value, weight}) => ({value, weight: weight / meanWeight, mass: 1})),
    ...ADDED_CLUSTERS.map((each) => ({...each, weight: 1})),
  ];
  const total = (of: (each: (typeof all)[number]) => number): number =>
    sum(all.map((each) => each.mass * of(each)));
  const size = total(({weight}) => weight);
  const centre = total(({value, weight}) => value * weight) / size;
  const error = Math.sqrt(total(({value, weight}) => (weight * (value - centre)) ** 2)) / size;
  const margin = Z_95 * error;
  return [Math.max(-1, centre - margin), Math.min(1, centre + margin)];
}
