import {readFileSync} from 'node:fs';
import path from 'node:path';
import {ratio, source, support} from './measure.mjs';

const {KEYS, saysDone} = await support('github/end-to-end');
const {push} = await support('github/events');
const {startGitHub} = await support('github/server');
const {startRegistry} = await support('agents/registry');
const {hostedRunner} = await support('run-action');
const {startScriptedModel} = await support('agents/scripted-model');
const {testTool} = await support('tools');
const {parseDuration} = await source('lib/duration');

/** Restoring Claude Code from the Actions cache against installing it, both from loopback servers. */
export async function install() {
  const [github, model, registry] = await Promise.all([
    startGitHub(),
    startScriptedModel(),
    startRegistry([]),
  ]);
  try {
    await publishRealBinary(registry);
    const runner = hostedRunner(github);
    const time = async (verb) => {
      const {done, printed} = await runner.start({
        event: push(),
        files: saysDone({one: model.script([{say: 'done'}])}),
        inputs: KEYS,
        env: {...registry.env, ANTHROPIC_BASE_URL: model.url},
      });
      await done;
      const [, took] = new RegExp(`${verb} claude-code .* in (.+)\\.`).exec(printed()) ?? [];
      if (!took) throw new Error(`The log has no "${verb}" line:\n${printed()}`);
      return parseDuration(took);
    };
    const cold = await time('Installed');
    return ratio(await time('Restored'), cold, 'ms');
  } finally {
    await Promise.all([github.close(), model.close(), registry.close()]);
  }
}

async function publishRealBinary(registry) {
  const {tool} = (await source('harness/claude-code/index')).harness;
  const {command} = await testTool(tool);
  const [name, version] = [
    `@anthropic-ai/${path.basename(path.dirname(command))}`,
    tool.npm.version,
  ];
  registry.publish(name, version, {claude: readFileSync(command)}, {bin: {native: 'claude'}});
  registry.publish(tool.npm.package, version, {}, {optionalDependencies: {[name]: version}});
}
