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
  }),
};
