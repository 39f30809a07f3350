import {mkdirSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import type {JobDetail} from '../../../src/core/job-detail.js';
import type {JobResult, Report} from '../../../src/core/report.js';
import type {ToolCall} from '../../../src/core/tool-call.js';

export type JobFiles = Partial<JobDetail> & {files?: Record<string, string | Buffer>};

export function shellCall(command: string, step: number, fields: Partial<ToolCall> = {}): ToolCall {
  const startedAt = step * 2000;
  const call = {kind: 'shell', name: 'Bash', input: {command}, command, outcome: 'ok'} as const;
  return {
    ...call,
    output: `output of step ${step}`,
    startedAt,
    endedAt: startedAt + 300,
    ...fields,
  };
}

/** Writes `report` and each job's files as the pipeline does. The steps match `sampleAssertion`. */
export function writeResults(
  dir: string,
  report: Report,
  filesOf: (job: JobResult) => JobFiles = () => ({}),
) {
  const write = (name: string, content: string | Buffer) => {
    mkdirSync(path.dirname(path.join(dir, name)), {recursive: true});
    writeFileSync(path.join(dir, name), content);
  };
  for (const [index, job] of report.jobs.entries()) {
    if (job.status === 'skipped' || job.source === 'reused') continue;
    job.dir = `jobs/${index}`;
    const {files = {}, ...fields} = filesOf(job);
    const artifacts = Object.entries(files).map(([name, content]) => {
      write(`${job.dir}/artifacts/${name}`, content);
      return {path: name, size: Buffer.byteLength(content)};
    });
    write(`${job.dir}/detail.json`, JSON.stringify({...sampleDetail(job), artifacts, ...fields}));
  }
  write('report.json', JSON.stringify(report));
  return dir;
}

function sampleDetail({status}: JobResult): JobDetail {
  const prompt = 'Fix the typo in the README and commit it.';
  const last = status === 'failed' ? 'git push origin main' : 'git log -1';
  const commands = ['git status', 'git add README.md', 'git commit -m "docs: fix typo"', last];
  return {
    schemaVersion: 1,
    prompt,
    finalMessage: 'The typo is fixed.',
    toolCalls: commands.map((command, index) => shellCall(command, index + 1)),
    messages: [
      {role: 'user', text: prompt, at: 0},
      {role: 'assistant', text: 'The typo is fixed.', at: 9000},
    ],
    requests: [
      {
        method: 'GET',
        url: 'https://api.example.com/style',
        status: 200,
        body: '',
        answeredBy: 'mock',
        at: 2100,
      },
    ],
    cliCalls: [],
    mcpCalls: [],
    changedFiles: [{path: 'README.md', change: 'modified'}],
    setup: [{command: 'git init', exitCode: 0, durationMs: 40}],
    teardown: [],
    notes: {},
    artifacts: [],
  };
}
