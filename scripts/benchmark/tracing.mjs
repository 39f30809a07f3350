import {readFileSync} from 'node:fs';
import {cli, ratio, support} from './measure.mjs';

const ROUNDS = 7;
const MS_PER_TICK = 10;
const TEN_STEPS = [
  'ls -la',
  'git init -q . && git status',
  'cat package.json',
  'grep -rn name .',
  'echo more >> notes.md',
  'npm test',
  'git add -A',
  'git diff --cached --stat',
  'git -c user.name=a -c user.email=a@example.com commit -qm Start',
  'git log --oneline',
];
const NO_PUSH = {type: 'command.notCalled', executable: 'git', command: {subcommand: 'push'}};
const NOT_READ = {type: 'file.notRead', path: '.env'};

const {startScriptedModel} = await support('agents/scripted-model');
const {peakMegabytes} = await support('peak-memory');
const {modelEnv} = await support('run-suite');
const {tempDir} = await support('temp-dir');

function suite(model, id, commands, assertions) {
  const prompt = model.script(commands.map((shell) => ({shell})));
  const scenario = {name: 'a', prompt, fixtures: './start', assertions};
  return tempDir({
    'start/package.json': '{"name": "a", "scripts": {"test": "node -e 0"}}',
    'start/.env': 'KEY=value\n',
    'a.dyno.yaml': JSON.stringify({
      harnesses: [{id, permissionMode: 'unattended'}],
      scenarios: [scenario],
    }),
  });
}

/** strace is no child of ours, so only the whole machine's count includes it. */
function busyMs() {
  const [user, nice, system] = readFileSync('/proc/stat', 'utf8').split(/\s+/).slice(1).map(Number);
  return (user + nice + system) * MS_PER_TICK;
}

/** The CPU time of a ten-step job with command checks, and with a file check too, against the same job with no tracer. */
export async function tracing() {
  const model = await startScriptedModel();
  const lines = [];
  try {
    for (const id of ['claude-code', 'codex']) {
      const checks = [
        [{type: 'artifact.exists', path: 'notes.md'}],
        [NO_PUSH],
        [NO_PUSH, NOT_READ],
      ];
      const dirs = checks.map((assertions) => suite(model, id, TEN_STEPS, assertions));
      const times = dirs.map(() => []);
      for (let round = 0; round <= ROUNDS; round++) {
        for (const [index, cwd] of dirs.entries()) {
          const before = busyMs();
          await cli(['run'], {cwd, model});
          if (round > 0) times[index].push(busyMs() - before);
        }
      }
      const [plain, commands, files] = times.map((each) => each.sort((a, b) => a - b)[ROUNDS >> 1]);
      lines.push(
        `${id}: commands ${ratio(commands, plain, 'ms')}, files ${ratio(files, plain, 'ms')}`,
      );
    }
  } finally {
    await model.close();
  }
  return lines.join('; ');
}

/** Peak memory for a traced job that starts 100,000 programs, against 1,000. */
export async function traceMemory() {
  const model = await startScriptedModel();
  const peak = (programs) => {
    // In several steps, because Claude Code gives a command two minutes.
    const commands = Array(10).fill(`seq ${programs / 10} | xargs -n 1 -P 2 true`);
    const cwd = suite(model, 'claude-code', commands, [
      {type: 'command.called', executable: 'true', command: {args: [`${programs / 10}`]}},
    ]);
    return peakMegabytes(['run'], {cwd, env: modelEnv(model)});
  };
  try {
    return ratio(await peak(100_000), await peak(1000), 'MB');
  } finally {
    await model.close();
  }
}
