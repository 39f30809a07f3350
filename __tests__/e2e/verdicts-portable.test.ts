import {describeVerdicts} from './verdicts-run.js';

for (const id of ['opencode', 'pi', 'gemini']) describeVerdicts(id, {portableOnly: true});
