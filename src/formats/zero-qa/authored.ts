import type {ExecutorType, Parameters} from './parameters.js';

export type Script = {path: string; executor_type?: ExecutorType};

export type SuiteItem = Partial<Parameters> & {name: string; path: string; needs?: string[]};

export type ScenarioFile = Partial<Record<ExecutorType, Record<string, string>>> & {
  scenario_name: string;
  defaults?: Partial<Parameters>;
  pre_test_scripts?: Script[];
  post_test_scripts?: Script[];
  suites: SuiteItem[];
};
