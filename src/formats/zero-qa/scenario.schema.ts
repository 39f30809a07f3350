import {described, list, matching, object, TEXT} from '../../config/schema/parts.js';
import {EXECUTOR_TYPE, schemasIn} from './parameters.js';

export const publishAs = 'zero-qa.schema.json';

const SCRIPTS = list(object({path: TEXT, executor_type: EXECUTOR_TYPE}, ['path']));
const NAME = matching('^\\S(.*\\S)?$', 'one line of text');
const PACKAGE = matching('^[A-Za-z0-9_][\\w.-]*$', 'a package name such as com.example.app');
const URL = matching('^[A-Za-z][\\w+.-]*://\\S+$', 'a whole URL such as http://localhost:3000/');

export default {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'Zero QA scenario',
  ...object(
    {
      scenario_name: TEXT,
      defaults: object(schemasIn('defaults')),
      'web-executor': object({entry_url: URL}),
      'adb-executor': object({adb_app_package: PACKAGE}),
      'mobile-executor': object({mobile_app_package: PACKAGE}),
      pre_test_scripts: described('Run in order. The first failure stops the run.', SCRIPTS),
      post_test_scripts: described('Run in order at the end. A failure is a warning.', SCRIPTS),
      suites: list(
        object({name: NAME, path: TEXT, needs: list(TEXT), ...schemasIn('suite')}, [
          'name',
          'path',
        ]),
        {minItems: 1},
      ),
    },
    ['scenario_name', 'suites'],
  ),
};
