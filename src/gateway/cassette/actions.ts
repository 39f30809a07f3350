import path from 'node:path';
import {filterKeys} from '../../lib/record.js';
import type {JsonObject} from '../../lib/json.js';
import {shellWord} from '../../lib/text.js';
import type {Call, OfferedTool} from '../wire/wire.js';
import type {Actions} from './cassette.js';
import type {CliCapabilities} from './cli-capabilities.js';
import {codexPatch, codexShell, scriptedMcpCall} from './code-mode.js';

type Translators = {
  [Kind in keyof Actions]: (
    action: Actions[Kind],
    cli: CliCapabilities,
  ) => Call | Call[] | undefined;
};

const TRANSLATORS: Translators = {
  shell,
  read,

  write({path: file, content}, cli) {
    const tool = cli.findTool('Write', 'write', 'write_file');
    if (tool) return fileCall(tool, file, cli, {content});
    return codexPatch(cli, [
      `*** Add File: ${path.resolve(cli.workDir, file)}`,
      ...prefixLines('+', content),
    ]);
  },

  edit({path: file, old, new: replacement}, cli) {
    const tool = cli.findTool('Edit', 'edit', 'replace');
    if (!tool) {
      const header = `*** Update File: ${path.resolve(cli.workDir, file)}`;
      return codexPatch(cli, [
        header,
        '@@',
        ...prefixLines('-', old),
        ...prefixLines('+', replacement),
      ]);
    }
    const args = {
      old_string: old,
      new_string: replacement,
      oldString: old,
      newString: replacement,
      edits: [{oldText: old, newText: replacement}],
      instruction: 'Replace the text.',
    };
    return fileCall(tool, file, cli, args);
  },

  mcp({server, tool, input = {}}, cli) {
    const identifier = (text: string): string => text.replace(/\W/g, '_');
    const namespace = `mcp__${identifier(server)}`;
    const wanted = [`${namespace}__${tool}`, `mcp_${server}_${tool}`, `${server}_${tool}`].map(
      identifier,
    );
    // Claude Code puts a plugin's name before that of its server.
    const isInPlugin = (name: string): boolean =>
      name.startsWith('mcp__plugin_') &&
      identifier(name).endsWith(identifier(`_${server}__${tool}`));
    const listed =
      cli.tools.find(({name, namespace: space}) =>
        wanted.includes(identifier(space ? `${space}__${name}` : name)),
      ) ?? cli.tools.find(({name}) => isInPlugin(name));
    if (listed) return {name: listed.name, namespace: listed.namespace, input};
    // A deferred tool is named only in the text, but the CLI runs it even without a tool search.
    const named: string[] = cli.text.match(/\bmcp__[\w-]+/g) ?? [];
    if (cli.findTool('ToolSearch')) {
      const name =
        named.find((candidate) => identifier(candidate) === wanted[0]) ?? named.find(isInPlugin);
      return name === undefined ? undefined : {name, input};
    }
    if (!named.some((name) => name === namespace || name === wanted[0])) return undefined;
    if (cli.findTool('tool_search')) return {namespace, name: identifier(tool), input};
    return scriptedMcpCall(cli, identifier(`${namespace}__${tool}`), input);
  },

  skill(name, cli) {
    const {text} = cli;
    const lines = text.split('\n').map((line) => line.trim());
    const entry =
      lines.find((line) => line === `- ${name}` || line.startsWith(`- ${name}: `)) ??
      lines.find((line) => listedNames(line).includes(name));
    const tag = text.indexOf(`<name>${name}</name>`);
    if (!entry && tag < 0) return undefined;
    const tool = cli.findTool('Skill', 'skill', 'activate_skill');
    if (tool) return callWith(tool, {skill: name, name});
    const location = entry
      ? /\(file: (.+)\)$/.exec(entry)
      : /<location>(.+?)<\/location>/.exec(text.slice(tag));
    // Codex shortens paths with a table of roots.
    const file = location?.[1]?.replace(
      /^r\d+(?=\/)/,
      (root) => new RegExp(`\`${root}\` = \`(.+)\``).exec(text)?.[1] ?? root,
    );
    return file === undefined ? undefined : read(file, cli);
  },

  delegate({to, prompt}, cli) {
    const [spawn, wait] = [cli.findTool('spawn_agent'), cli.findTool('wait_agent')];
    if (spawn && wait) {
      const task = {task_name: to.toLowerCase().replace(/\W/g, '_'), message: prompt};
      return [callWith(spawn, task), callWith(wait, {timeout_ms: 3_600_000})];
    }
    const tool = cli.findTool('Agent', 'task', 'invoke_agent');
    const type = tool?.name === 'task' ? 'general' : 'general-purpose';
    const args = {
      description: to,
      prompt,
      subagent_type: type,
      agent_name: 'generalist',
      run_in_background: false,
    };
    return tool && callWith(tool, args);
  },
};

/** A plugin's skill is listed as `plugin:name`, and one whose directory has another name as `directory (name)`. */
function listedNames(line: string): string[] {
  const [, label = ''] = /^- (.+?)(?:: |$)/.exec(line) ?? [];
  const names = /^(.+) \((.+)\)$/.exec(label)?.slice(1) ?? [label];
  return names.flatMap((name) => [name, name.replace(/^[^:]+:/, '')]);
}

export function actionsIn(holder: Partial<Actions>): (keyof Actions)[] {
  return (Object.keys(TRANSLATORS) as (keyof Actions)[]).filter(
    (kind) => holder[kind] !== undefined,
  );
}

/** The CLI's own calls for an action, or none when it offers no way to do it. */
export function translate<Kind extends keyof Actions>(
  kind: Kind,
  holder: Partial<Actions>,
  cli: CliCapabilities,
): Call[] {
  const action = holder[kind];
  return action === undefined ? [] : [TRANSLATORS[kind](action, cli) ?? []].flat();
}

function shell(command: string, cli: CliCapabilities): Call | undefined {
  const tool = cli.findTool('Bash', 'bash', 'run_shell_command');
  return tool ? {name: tool.name, input: {command}} : codexShell(cli, command);
}

function read(file: string, cli: CliCapabilities): Call | undefined {
  const tool = cli.findTool('Read', 'read', 'read_file');
  if (tool) return fileCall(tool, file, cli, {});
  return codexShell(cli, `cat ${shellWord(file.startsWith('-') ? `./${file}` : file)}`);
}

function fileCall(
  tool: OfferedTool,
  file: string,
  {workDir}: CliCapabilities,
  args: JsonObject,
): Call {
  const absolute = path.resolve(workDir, file);
  return callWith(tool, {file_path: absolute, filePath: absolute, path: absolute, ...args});
}

/** CLIs name the same argument differently. `args` has every name, and the tool's schema picks. */
function callWith({name, namespace, fields}: OfferedTool, args: JsonObject): Call {
  return {name, namespace, input: filterKeys(args, (key) => fields.includes(key))};
}

function prefixLines(prefix: string, text: string): string[] {
  const lines = text === '' ? [] : text.replace(/\n$/, '').split('\n');
  return lines.map((line) => prefix + line);
}
