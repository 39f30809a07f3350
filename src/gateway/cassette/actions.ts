import path from 'node:path';
import {shellWord} from '../../lib/text.js';
import type {Call, ModelRequest, OfferedTool} from '../wire/wire.js';
import type {Actions} from './cassette.js';
import {codexPatch, codexShell, scriptedMcpCall} from './code-mode.js';

/** What a request shows of the CLI that sent it. */
export class Offer {
  constructor(
    private readonly request: ModelRequest,
    readonly workDir: string,
  ) {}

  get tools(): OfferedTool[] {
    return this.request.tools;
  }

  /** Where CLIs list skills and deferred tools. */
  get text(): string {
    const {system, history, tools} = this.request;
    const said = history.flatMap(({role, text}) => (role === 'user' ? text : []));
    return [system, ...said, ...tools.map(({description}) => description)].join('\n');
  }

  tool(...names: string[]): OfferedTool | undefined {
    return this.tools.find(({name}) => names.includes(name));
  }
}

type Translators = {
  [Kind in keyof Actions]: (action: Actions[Kind], offer: Offer) => Call | Call[] | undefined;
};

const TRANSLATORS: Translators = {
  shell,
  read,

  write({path: file, content}, offer) {
    const tool = offer.tool('Write', 'write', 'write_file');
    if (tool) return fileCall(tool, file, offer, {content});
    return codexPatch(offer, [
      `*** Add File: ${path.resolve(offer.workDir, file)}`,
      ...marked('+', content),
    ]);
  },

  edit({path: file, old, new: replacement}, offer) {
    const tool = offer.tool('Edit', 'edit', 'replace');
    if (!tool) {
      const header = `*** Update File: ${path.resolve(offer.workDir, file)}`;
      return codexPatch(offer, [header, '@@', ...marked('-', old), ...marked('+', replacement)]);
    }
    const spellings = {
      old_string: old,
      new_string: replacement,
      oldString: old,
      newString: replacement,
      edits: [{oldText: old, newText: replacement}],
      instruction: 'Replace the text.',
    };
    return fileCall(tool, file, offer, spellings);
  },

  mcp({server, tool, input = {}}, offer) {
    const identifier = (text: string): string => text.replace(/\W/g, '_');
    const namespace = `mcp__${identifier(server)}`;
    const wanted = [`${namespace}__${tool}`, `mcp_${server}_${tool}`, `${server}_${tool}`].map(
      identifier,
    );
    const listed = offer.tools.find(({name, namespace: space}) =>
      wanted.includes(identifier(space ? `${space}__${name}` : name)),
    );
    if (listed) return {name: listed.name, namespace: listed.namespace, input};
    // A deferred tool is only named in the text, but a CLI runs it without a search for it.
    const named: string[] = offer.text.match(/\bmcp__[\w-]+/g) ?? [];
    if (offer.tool('ToolSearch')) {
      const name = named.find((candidate) => identifier(candidate) === wanted[0]);
      return name === undefined ? undefined : {name, input};
    }
    if (!named.some((name) => name === namespace || name === wanted[0])) return undefined;
    if (offer.tool('tool_search')) return {namespace, name: identifier(tool), input};
    return scriptedMcpCall(offer, identifier(`${namespace}__${tool}`), input);
  },

  skill(name, offer) {
    const {text} = offer;
    const lines = text.split('\n').map((line) => line.trim());
    const entry = lines.find((line) => line === `- ${name}` || line.startsWith(`- ${name}: `));
    const tag = text.indexOf(`<name>${name}</name>`);
    if (!entry && tag < 0) return undefined;
    const tool = offer.tool('Skill', 'skill', 'activate_skill');
    if (tool) return callWith(tool, {skill: name, name});
    const location = entry
      ? /\(file: (.+)\)$/.exec(entry)
      : /<location>(.+?)<\/location>/.exec(text.slice(tag));
    // Codex shortens paths with a table of roots.
    const file = location?.[1]?.replace(
      /^r\d+(?=\/)/,
      (root) => new RegExp(`\`${root}\` = \`(.+)\``).exec(text)?.[1] ?? root,
    );
    return file === undefined ? undefined : read(file, offer);
  },

  delegate({to, prompt}, offer) {
    const [spawn, wait] = [offer.tool('spawn_agent'), offer.tool('wait_agent')];
    if (spawn && wait) {
      const task = {task_name: to.toLowerCase().replace(/\W/g, '_'), message: prompt};
      return [callWith(spawn, task), callWith(wait, {timeout_ms: 3_600_000})];
    }
    const tool = offer.tool('Agent', 'task', 'invoke_agent');
    const type = tool?.name === 'task' ? 'general' : 'general-purpose';
    const spellings = {
      description: to,
      prompt,
      subagent_type: type,
      agent_name: 'generalist',
      run_in_background: false,
    };
    return tool && callWith(tool, spellings);
  },
};

export function actionsIn(holder: Partial<Actions>): (keyof Actions)[] {
  return (Object.keys(TRANSLATORS) as (keyof Actions)[]).filter(
    (kind) => holder[kind] !== undefined,
  );
}

/** The CLI's own calls for an action, or none when it offers no way to do it. */
export function translate<Kind extends keyof Actions>(
  kind: Kind,
  holder: Partial<Actions>,
  offer: Offer,
): Call[] {
  const action = holder[kind];
  return action === undefined ? [] : [TRANSLATORS[kind](action, offer) ?? []].flat();
}

function shell(command: string, offer: Offer): Call | undefined {
  const tool = offer.tool('Bash', 'bash', 'run_shell_command');
  return tool ? {name: tool.name, input: {command}} : codexShell(offer, command);
}

function read(file: string, offer: Offer): Call | undefined {
  const tool = offer.tool('Read', 'read', 'read_file');
  if (tool) return fileCall(tool, file, offer, {});
  return codexShell(offer, `cat ${shellWord(file.startsWith('-') ? `./${file}` : file)}`);
}

function fileCall(tool: OfferedTool, file: string, {workDir}: Offer, spellings: object): Call {
  const absolute = path.resolve(workDir, file);
  return callWith(tool, {file_path: absolute, filePath: absolute, path: absolute, ...spellings});
}

/** CLIs spell the same argument differently, so the tool's own schema picks among the spellings. */
function callWith({name, namespace, fields}: OfferedTool, spellings: object): Call {
  const input = Object.fromEntries(
    Object.entries(spellings).filter(([key]) => fields.includes(key)),
  );
  return {name, namespace, input};
}

function marked(mark: string, text: string): string[] {
  return text === ''
    ? []
    : text
        .replace(/\n$/, '')
        .split('\n')
        .map((line) => mark + line);
}
