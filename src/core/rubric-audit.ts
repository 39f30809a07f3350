import type {Rubric} from './scenario/scenario.js';

export const CATEGORIES = ['environment', 'service', 'agent'] as const;
export type Category = (typeof CATEGORIES)[number];

/** How the scores came about. Stored as a job's `detail.json` `audit`. */
export type RubricAudit = Record<Category, CategoryScore> & {
  weights: Rubric['weights'];
  sparseIndex: SparseIndex;
};

export type CategoryScore = {
  score: number;
  interactionCount: number;
  /** Those that the judge rated, where the rest took defaults. */
  auditedCount: number;
  /** 0 to 100. */
  dimensions: Record<'success' | 'speed' | 'weight' | 'relevance' | 'necessity', number>;
  audits: InteractionAudit[];
  necessity: Necessity & {category: Category};
};

/** Values are 0 to 1. */
export type InteractionAudit = {
  id: number;
  categories: Category[];
  success: number;
  speed: number;
  weight: number;
  contextRelevance: number;
  rationale: string;
};

export type Necessity = {score: number; unnecessaryIds: number[]; rationale: string};

export type SparseIndex = {
  /** One per interaction. */
  lines: string[];
  interactions: {
    /** From 1. */
    id: number;
    /** From 0, in a list of every message and call by time, each call followed by its result. */
    entryIndices: number[];
    categories: Category[];
    sparseLine: string;
    toolName: string | null;
    hasError: boolean;
    durationMs: number | null;
    /** Since the first interaction. */
    startMs: number;
    contextBytes: number;
  }[];
  stats: {
    totalInteractions: number;
    byCategory: Record<Category, number>;
    totalErrors: number;
    totalDurationMs: number;
    wallClockMs: number;
  };
};
