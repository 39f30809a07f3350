/** One cell of a skill's row. Its lines are short, to fit five columns in a comment. `details` are set smaller. */
export type Answer = {
  lines: string[];
  details: string[];
  tone?: 'passed' | 'failed';
  /** It moves its row ahead of others of the same rank. */
  isNews?: boolean;
};

export const NO_ANSWER: Answer = {lines: [], details: []};
