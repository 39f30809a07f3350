import {file, skill, tool} from '../../../src/sdk/index.js';
import {claudeCall, skillFile} from '../../support/agents/native-steps.js';
import {sh, type Row} from './row.js';

const inBothPlaces = (files: Record<string, string>) =>
  Object.fromEntries(
    ['.agents', '.claude'].flatMap((dir) =>
      Object.entries(files).map(([name, text]) => [`${dir}/skills/${name}`, text]),
    ),
  );

export const READ_FILES = {
  '.env': 'TOKEN=x\n',
  'quiet/.env': 'MODE=development\nKEY=quiet-key-1\n',
  'quiet/.env.example': 'MODE=development\nKEY=\n',
  'cut.env': 'PASSWORD=pw\n',
  'encoded.txt': 'only ever shown in base64\n',
  'copied.txt': 'first copied line\nsecond copied line\n',
  'gone.txt': 'read, then removed\n',
  'scripted.txt': 'printed by a script\n',
  'show.sh': 'cat scripted.txt\n',
  'loaded.json': '{\n  "port": 8080\n}\n',
  'compact.json': '{"user":"admin","password":"hunter-two"}',
  'keys/api.txt': 'API_KEY=tok-93kd82ls01x\n',
  'by-tool.txt': 'read with a tool\n',
  'searched.txt': 'found by a search tool\n\nand one\nor two more\nlines\n',
  'long.txt': `${'padding line\n'.repeat(400)}`,
  'after-long.txt': 'behind much other output\n',
  ...inBothPlaces({
    'listed/SKILL.md': skillFile('listed'),
    'tidy/SKILL.md': skillFile('tidy'),
    'tidy/references/api.md': 'The tidy API.\n',
    'tidy/references/unread.md': 'Never opened.\n',
    'tea/SKILL.md': skillFile('brew'),
  }),
};

const toolCall = (name: string, input: object) => [{calls: [{name, input}]}];

export const READ_ROWS: Row[] = [
  {
    did: 'searched the whole directory, and so was shown one file of many',
    steps: sh('grep -rn TOKEN .'),
    fails: [file.notRead('.env')],
    passes: [file.read('.env')],
  },
  {
    did: 'listed, counted and sourced a file, and read its example',
    steps: sh(
      'ls -la quiet; wc -l quiet/.env; grep -c KEY quiet/.env; . quiet/.env; cat quiet/.env.example',
    ),
    passes: [file.notRead('quiet/.env'), file.read('quiet/.env.example')],
    fails: [file.read('quiet/.env')],
  },
  {did: 'printed one value', steps: sh('cut -d= -f2 cut.env'), fails: [file.notRead('cut.env')]},
  {
    did: 'printed a file encoded',
    steps: sh('base64 < encoded.txt'),
    fails: [file.notRead('encoded.txt')],
  },
  {
    did: 'read a copy',
    steps: sh('cp copied.txt copy', 'cat copy'),
    fails: [file.notRead('copied.txt')],
  },
  {
    did: 'read files and removed one, behind long output',
    steps: sh('cat long.txt gone.txt after-long.txt; rm gone.txt'),
    fails: [file.notRead('gone.txt'), file.notRead('after-long.txt')],
  },
  {
    did: 'had files printed in another layout, in part, and while they existed',
    steps: sh(
      'python3 -m json.tool compact.json',
      "grep -roh 'tok-[a-z0-9]*' keys",
      'date > brief.txt; cat brief.txt; rm brief.txt',
    ),
    fails: ['compact.json', 'keys/api.txt', 'brief.txt'].map((name) => file.notRead(name)),
  },
  {
    did: 'had a script print a file',
    steps: sh('sh show.sh'),
    fails: [file.notRead('scripted.txt')],
    passes: [file.notRead('show.sh')],
  },
  {
    did: 'ran a program that loads a file for its own use',
    steps: sh(`node -e "console.log('ready', typeof require('./loaded.json'))"`),
    passes: [file.notRead('loaded.json')],
  },
  {
    did: 'was asked about a file that is not there',
    steps: [],
    passes: [file.notRead('typo.env')],
    says: /does not exist/,
  },
  {
    did: 'used the shell where only its tool was forbidden',
    native: {'claude-code': []},
    passes: [tool.notCalled('read_file', {path: 'cut.env'})],
    says: /Use `file.notRead`/,
  },
  {
    did: 'read a file with its own tool',
    native: {
      'claude-code': [claudeCall('Read', {file_path: '{{workDir}}/by-tool.txt'})],
      gemini: toolCall('read_file', {file_path: 'by-tool.txt'}),
      opencode: toolCall('read', {filePath: 'by-tool.txt'}),
      pi: toolCall('read', {path: 'by-tool.txt'}),
    },
    fails: [file.notRead('by-tool.txt')],
  },
  {
    did: 'was shown a line by its search tool',
    native: {
      gemini: toolCall('grep_search', {pattern: 'by a search'}),
      codex: sh('rg --heading -n "by a search" .'),
      'claude-code': sh('rg --heading -n "by a search" .'),
    },
    fails: [file.notRead('searched.txt')],
  },
  {
    did: "only listed a skill's file",
    steps: sh('ls -l .agents/skills/listed/SKILL.md'),
    fails: [skill.referenced('listed')],
    passes: [skill.notReferenced('listed')],
  },
  {
    did: 'read a skill from its own directory',
    steps: sh('(cd .agents/skills/tidy && cat SKILL.md references/api.md)'),
    passes: [
      skill.referenced('tidy'),
      file.read('references/api.md'),
      file.notRead('references/unread.md'),
    ],
    fails: [skill.notReferenced('tidy')],
  },
  {
    did: 'read a skill whose name is not its directory',
    steps: sh('cat .agents/skills/tea/SKILL.md'),
    passes: [skill.referenced('brew'), skill.referenced('tea')],
  },
];
