import {sampleDeviation} from '../lib/statistics.js';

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

export function roundedDeviation(values: number[]): number | undefined {
  const deviation = sampleDeviation(values);
  return deviation === undefined ? undefined : Math.round(deviation * 100) / 100;
}
