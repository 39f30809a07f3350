/** At most three digits and a unit: `950`, `412k`, `1.2M`. */
export function formatTokens(tokens: number): string {
  const rounded = Number(Math.round(tokens).toPrecision(3));
  const step = Math.min(3, Math.floor(Math.log10(Math.max(1, Math.abs(rounded))) / 3));
  return `${Number((rounded / 1000 ** step).toPrecision(3))}${['', 'k', 'M', 'B'][step]}`;
}

export function formatCost(usd: number): string {
  return usd > 0 && usd < 0.005 ? '<$0.01' : `$${usd.toFixed(2)}`;
}

/** Rounds to 100% only for exactly 1, and to 0% only for exactly 0. */
export function formatShare(share: number): string {
  const percent = Math.round(share * 100);
  return `${share > 0 && share < 1 ? Math.min(99, Math.max(1, percent)) : percent}%`;
}

export function formatInterval([low, high]: [number, number]): string {
  return `${Math.round(low * 100)}–${Math.round(high * 100)}%`;
}

/** `+23`, `−4`, `±0`. */
export function signed(amount: number): string {
  const rounded = Math.round(amount);
  if (rounded === 0) return '±0';
  return `${rounded > 0 ? '+' : '−'}${Math.abs(rounded)}`;
}

/** `+12%`, or nothing when there is no base to compare with. */
export function growth(now: number | undefined, before: number | undefined): string | undefined {
  return now === undefined || !before ? undefined : `${signed((now / before - 1) * 100)}%`;
}

/** The unbiased estimate of the chance that `k` runs all pass. Needs `k <= runs`. */
export function passPowerK(passes: number, runs: number, k: number): number {
  let chance = 1;
  for (let drawn = 0; drawn < k; drawn++) chance *= Math.max(0, passes - drawn) / (runs - drawn);
  return chance;
}
