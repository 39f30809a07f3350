import {list, object, TEXT} from '../schema/parts.js';

export const publishAs = 'dyno.config.schema.json';

export default {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'Dynobox project settings',
  ...object({
    $schema: TEXT,
    ignoredDirectories: list(TEXT, {
      description: 'Directories that discovery skips, relative to this file.',
    }),
    skillEvals: {
      type: 'boolean',
      description:
        'Whether a directory search takes evals.json files and trigger sets. Default: only if it finds no other config.',
    },
  }),
};
