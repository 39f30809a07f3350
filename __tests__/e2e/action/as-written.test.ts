import MarkdownIt from 'markdown-it';
import {KEYS, useRunner} from '../../support/github/end-to-end.js';
import {openPull, pullRequest} from '../../support/github/events.js';
import {node24} from '../../support/tools.js';

const world = useRunner();

test("expected text keeps its backticks, and capture on Node 24 prints no warning of Node's", async () => {
  const {github, model} = world;
  const text = 'run `npm test`, then ``x``';
  const scenario = {
    name: 'one',
    prompt: model.script([{shell: 'curl -s http://api.test/'}, {say: 'I ran `ls`'}]),
    network: 'mocked-only',
    httpMocks: {'api.test': {response: {status: 200, body: 'from the mock'}}},
    assertions: [
      {type: 'transcript.contains', text: 'from the mock'},
      {type: 'finalMessage.contains', text},
    ],
  };
  const {report, summary, log} = await world.run({
    event: pullRequest(openPull(github)),
    files: {'a.dyno.yaml': JSON.stringify({harnesses: ['claude-code'], scenarios: [scenario]})},
    inputs: {...KEYS, 'permission-mode': 'dangerous', upload: false, baseline: 'none'},
    warm: ['claude-code'],
    node: await node24(),
  });

  expect(report.jobs[0].assertions.map(({status}) => status)).toEqual(['passed', 'failed']);
  for (const markdown of [summary, github.comments[0].body])
    expect(new MarkdownIt().render(markdown)).toContain(`<code>${text}</code>`);
  expect(github.checks[0].annotations[0].message).toContain(text);
  expect(log.text).toContain(text);
  expect(log.all).not.toMatch(/DEP0169|DeprecationWarning/);
});
