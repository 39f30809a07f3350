import {tool} from '../../../src/sdk/index.js';
import type {Step} from '../../support/agents/scripted-model.js';

/** What an agent did, and assertions by their right status. `steps` run anywhere; `native` ones are by harness. */
export type Row = {
  did: string;
  steps?: Step[];
  native?: Record<string, Step[]>;
  passes?: object[];
  fails?: object[];
  /** We cannot tell. */
  errs?: object[];
  /** In a message, a note or a warning. */
  says?: RegExp;
};

export const sh = (...commands: string[]) => commands.map((shell) => ({shell}));
export const ran = (text: string) => tool.called('shell', {includes: text});
