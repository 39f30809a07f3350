import {readFileSync} from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import {Redactor} from '../../../src/core/redact.js';
import {cassettePaths} from '../../../src/gateway/cassette/names.js';
import {parseCassette} from '../../../src/gateway/cassette/parse.js';
import {
  expandPlaceholders,
  insertPlaceholders,
} from '../../../src/gateway/cassette/placeholders.js';
import {
  hasCassette,
  readCassette,
  staleReason,
  writeCassette,
} from '../../../src/gateway/cassette/store.js';
import {tempDir} from '../../support/temp-dir.js';

const caseIn = (dir, harness = {id: 'codex'}, key = 'push') => ({
  suite: {dir, file: 'a.dyno.ts'},
  scenario: {key},
  harness,
});
const HEAD = 'version: 1\ntracks:\n  agent:\n';
const parse = (content) => parseCassette(Buffer.from(content), 'c.yaml');

describe('names', () => {
  test.each([
    ['push', {id: 'codex'}, 'push.codex.yaml'],
    ['push', {id: 'codex', model: 'gpt-5.5', name: 'codex|gpt-5.5'}, 'push.codex@gpt-5.5.yaml'],
    [
      'cms/post@bare',
      {id: 'pi', name: 'fast', permissionMode: 'default'},
      'cms/post@bare.pi+fast=default.yaml',
    ],
    ['Push it', {id: 'pi'}, expect.stringMatching(/^push-it~[\da-f]{8}\.pi\.yaml$/)],
  ])('%s on %j', (key, harness, expected) => {
    const [own] = cassettePaths(caseIn('/r', harness, key));
    expect(path.relative('/r/__cassettes__/a.dyno.ts', own)).toEqual(expected);
  });

  test('stay in the folder, never look like a config, and never collide', () => {
    const unit = fc.constantFrom('a', 'A', '.', '..', '/', '@', '+', '~', ' ', 'é', '\\', '.dyno');
    const part = fc.string({unit, minLength: 1, maxLength: 3});
    const fileOf = ([key, id, model]) => cassettePaths(caseIn('/r', {id, model}, key))[0];
    const cases = fc.uniqueArray(fc.tuple(part, part, fc.option(part, {nil: undefined})), {
      selector: (value) => JSON.stringify(value),
      minLength: 30,
    });
    fc.assert(
      fc.property(cases, (all) => {
        const files = all.map(fileOf).map((file) => file.toLowerCase());
        expect(new Set(files).size).toBe(all.length);
        const safe = /^\/r\/__cassettes__\/a\.dyno\.ts\/[\w./@~-]+(?<!\.dyno)\.yaml$/;
        expect(files.filter((file) => !safe.test(file))).toEqual([]);
      }),
    );
  });
});

describe('reading', () => {
  test("takes the entry's own file, and falls back on scripted ones only", async () => {
    const recorded = 'recorded: true\nprompt: p\nstartingState: s\n';
    const dir = tempDir({
      '__cassettes__/a.dyno.ts/push.yaml': `${HEAD}    - say: shared`,
      '__cassettes__/a.dyno.ts/push.pi.yaml': `${HEAD}    - say: pi`,
      '__cassettes__/a.dyno.ts/push.codex.yaml': `${recorded}${HEAD}    - say: codex`,
    });
    const said = async (harness) =>
      (await readCassette(caseIn(dir, harness), dir)).tracks.agent[0].say;
    expect(await said({id: 'codex'})).toBe('codex');
    expect(await said({id: 'codex', model: 'other'})).toBe('shared');
    expect(await said({id: 'pi', model: 'other'})).toBe('pi');
    expect(await hasCassette(caseIn(dir))).toBe(true);
    expect(await hasCassette(caseIn(dir, {id: 'pi'}, 'pull'))).toBe(false);
    await expect(readCassette(caseIn(dir, {id: 'pi'}, 'pull'), dir)).rejects.toThrow(
      'There is no cassette at __cassettes__/a.dyno.ts/pull.pi.yaml.',
    );
  });

  test.each(['utf8', 'utf16le'])('takes %s with a BOM and CRLF', (encoding) => {
    const text = `\ufeff${HEAD}    - say: |\n        é\n        b\n`.replaceAll('\n', '\r\n');
    const [step] = parse(Buffer.from(text, encoding)).tracks.agent;
    expect(step).toEqual({say: 'é\nb\n', location: {file: 'c.yaml', line: 4}});
  });

  test.each([
    ['', 'c.yaml:1: A cassette must be a mapping.'],
    ['tracks: {agent: []}', 'c.yaml:1: A cassette needs "version".'],
    ['# note\nversion: 3\nnovel: 1', 'c.yaml:2: This cassette has version 3'],
    [`recorded: true\n${HEAD}    - say: a`, 'A cassette needs "prompt".'],
    [`${HEAD}    - say: a\n    - shel: ls`, 'c.yaml:5: Unknown key "shel". Did you mean "shell"?'],
    [`${HEAD}    - say: a\n  judge-gaol: []`, 'c.yaml:5: Unknown key "judge-gaol". Did you mean'],
    [`${HEAD}    - shell: true`, 'c.yaml:4: "shell" must be text. Put it in quotes.'],
    [`${HEAD}    - write:\n        path: a`, 'c.yaml:4: "write" needs "content".'],
    [`${HEAD}    - calls:\n        - name: a`, 'c.yaml:5: This entry needs "input".'],
    [`${HEAD}    - shell: a\n      read: b`, 'c.yaml:4: This step has several actions'],
    [`${HEAD}    - calls: [{name: a, input: b, ended: fine}]`, 'c.yaml:4: "ended" must be ok,'],
    [`${HEAD}    - {say: a, told: [{value: b, line: c}]}`, '"line" must hold {{value}}.'],
    [`${HEAD}    - {say: a, delayMs: -1}`, 'c.yaml:4: "delayMs" must be at least 0.'],
    [`${HEAD}    - by: a`, 'c.yaml:4: This step does nothing.'],
    [`${HEAD}    - say: a: b`, 'c.yaml:4: This is not valid YAML'],
    [`${HEAD}    - &a {raw: [*a]}`, 'Its aliases cannot be expanded'],
  ])('refuses %j', (content, message) => {
    expect(() => parse(content)).toThrow(message);
  });
});

describe('writing', () => {
  test('gives a redacted file that is fresh elsewhere until its prompt or state changes', async () => {
    const dir = tempDir();
    const tracks = {agent: [{say: 'It is hunter-two'}], user: []};
    const recording = {prompt: `Use hunter-two in ${dir}/a`, startingState: 's1', tracks};
    const redactor = new Redactor(['hunter-two']);
    const file = await writeCassette(caseIn(dir), {...recording, repositoryRoot: dir}, redactor);
    const text = readFileSync(file, 'utf8');
    expect(text).toBe(
      'version: 2\nrecorded: true\nprompt: Use [redacted] in {{repositoryRoot}}/a\nstartingState: s1\ntracks:\n  agent:\n    - say: It is [redacted]\n',
    );

    const moved = tempDir({[path.relative(dir, file)]: text});
    const cassette = await readCassette(caseIn(moved), moved);
    const start = {prompt: `Use another-secret in ${moved}/a\r\n`, startingState: 's1'};
    expect(staleReason(cassette, start)).toBeUndefined();
    expect(staleReason(cassette, {...start, prompt: `${start.prompt}!`})).toContain(
      'The prompt has',
    );
    expect(staleReason(cassette, {...start, startingState: 's2'})).toContain('The starting state');
  });

  test('a scripted cassette is held only to what it states', () => {
    const start = {prompt: 'new', startingState: 's2'};
    const reason = (stated) => staleReason(parse(`${stated}\n${HEAD}    - say: a`), start);
    expect(reason('')).toBeUndefined();
    expect(reason('prompt: new')).toBeUndefined();
    expect(reason('prompt: old')).toContain('prompt');
    expect(reason('startingState: s1')).toContain('Its digest is now s2.');
  });

  test('any text survives the file', async () => {
    const dir = tempDir();
    const unit = fc.constantFrom(...'a \n\r\t#:-"\'\\\0\u2028\ufeff😀');
    const tracks = {agent: fc.sample(fc.string({unit}), 1000).map((say) => ({say}))};
    const recording = {prompt: 'p', startingState: 's', tracks, repositoryRoot: dir};
    await writeCassette(caseIn(dir), recording, new Redactor());
    expect((await readCassette(caseIn(dir), dir)).tracks).toMatchObject(tracks);
  });
});

describe('placeholders', () => {
  const values = {workDir: '/app/work', repositoryRoot: '/app'};

  test('stand for whole paths only', () => {
    expect(insertPlaceholders('/app/work/a /app/b /apple src/app ./app "x\\n/app"', values)).toBe(
      '{{workDir}}/a {{repositoryRoot}}/b /apple src/app ./app "x\\n{{repositoryRoot}}"',
    );
  });

  test('lose nothing', () => {
    const unit = fc.constantFrom(
      '/app',
      '/work',
      '{{',
      '}}',
      'workDir',
      '\\',
      ' ',
      '$&',
      '{{number1}}',
    );
    fc.assert(
      fc.property(fc.string({unit}), (text) => {
        expect(expandPlaceholders(insertPlaceholders(text, values), values)).toBe(text);
      }),
      {numRuns: 1000},
    );
  });
});
