import type {Executor, Parameters} from './parameters.js';

export type Script = {path: string; executor_type?: Executor};

export type SuiteItem = Partial<Parameters> & {name: string; path: string; needs?: string[]};

export type ScenarioFile = Partial<Record<Executor, Record<string, string>>> & {
  scenario_name: string;
  defaults?: Partial<Parameters>;
  pre_test_scripts?: Script[];
  post_test_scripts?: Script[];
  suites: SuiteItem[];
};
