import {describeVerdicts} from './run.js';

for (const id of ['opencode', 'pi', 'gemini']) describeVerdicts(id, {portableOnly: true});
