import {BOOLEAN, list, object, STRING, TEXT, type Schema} from '../../../config/schema/parts.js';

export const TEXTS = list(TEXT);

export const WEIGHT: Schema = {type: 'number', minimum: 0};

export const RUNS: Schema = {enum: [1, 3, 5, 7, 9, 11, 13, 15, 17, 19]};

function actionSchema(action: string, fields: Record<string, Schema>, required: string[]): Schema {
  return {
    if: {type: 'object', properties: {action: {const: action}}, required: ['action']},
    then: object({action: {}, ...fields}, required),
  };
}

export const ACTIONS = list({
  type: 'object',
  expected: 'an action, such as {"action": "run_script", "command": "…"}',
  required: ['action'],
  properties: {action: {enum: ['run_script', 'copy']}},
  allOf: [
    actionSchema('run_script', {command: STRING}, ['command']),
    actionSchema('copy', {match: TEXT, destination: TEXT, ref: TEXT, include_git: BOOLEAN}, [
      'match',
      'destination',
    ]),
  ],
});
