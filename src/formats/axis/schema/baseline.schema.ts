import {record, type Schema} from '../../../config/schema/parts.js';

const SCORE: Schema = {type: 'number', minimum: 0, maximum: 100};

export default {
  type: 'object',
  required: ['results'],
  properties: {
    results: record(
      record({
        type: 'object',
        required: ['axisScore', 'goalAchievement'],
        properties: {axisScore: SCORE, goalAchievement: SCORE, stdev: SCORE},
      }),
    ),
  },
};
