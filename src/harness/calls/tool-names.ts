import {asArray, asObject, asString, type JsonObject} from '../../lib/json.js';
import {shellWord} from '../../lib/text.js';
import {FILE_TOOL_KINDS, type ToolCall, type ToolKind} from '../../core/tool-call.js';
import {patchedFiles, type PatchedFile} from './patch.js';

/** What agents call their tools, in lower case and without separators. */
const NAMES: Record<Exclude<ToolKind, 'unknown'>, string> = {
  shell: `bash shell powershell commandexecution localshellcall execcommand runcommand
    runshellcommand runterminalcmd monitor`,
  read_file:
    'read readfile readmanyfiles viewfile viewfileoutline viewcodeitem viewimage notebookread',
  write_file: 'write writefile writetofile createfile',
  edit_file: `edit multiedit editfile notebookedit applypatch patch replace replacefilecontent
    multireplacefilecontent filechange delete deletefile`,
  search_files: `glob grep list find ls search searchfiles listdir listdirectory findbyname
    grepsearch searchfilecontent codesearch semsearch codebasesearch`,
  web_fetch: 'webfetch fetch readurlcontent',
  web_search: 'websearch searchweb googlewebsearch',
  task: `task agent invokeagent invokesubagent definesubagent managesubagents browsersubagent
    backgroundtask managetask schedule sendmessage workflow spawnagent followuptask sendinput
    resumeagent`,
  skill: 'skill activateskill',
  mcp: `mcp callmcptool listmcpresources listmcpresourcetemplates readmcpresource
    listmcpresourcestool readmcpresourcetool readmcpresourcedirtool`,
};

const KINDS = new Map(
  Object.entries(NAMES).flatMap(([kind, names]) =>
    names.split(/\s+/).map((name) => [name, kind as ToolKind] as const),
  ),
);

const PATH_FIELDS = [
  ...['file_path', 'filePath', 'path', 'absolute_path', 'notebook_path', 'dir_path', 'paths'],
  ...['include', 'targetDirectory', 'AbsolutePath', 'TargetFile', 'Path', 'File'],
  ...['DirectoryPath', 'SearchDirectory', 'SearchPath'],
];

export type CallFacts = Pick<ToolCall, 'kind' | 'name' | 'input'> & Partial<ToolCall>;

export function kindOfName(name: string): ToolKind {
  const known = KINDS.get(name.toLowerCase().replace(/[_-]/g, ''));
  return known ?? (/^mcp[_-]/.test(name) ? 'mcp' : 'unknown');
}

/** What a call's name and input say about it. */
export function callFacts(name: string, input: JsonObject, kind = kindOfName(name)): CallFacts {
  const call = {kind, name, input};
  if (kind === 'shell') return {...call, ...readCommand(input)};
  if (kind === 'skill') return {...call, skill: asString(input.skill) ?? asString(input.name)};
  if (!FILE_TOOL_KINDS.some((fileKind) => fileKind === kind)) return call;
  // A search's `include` is a pattern; only a read of many files names them there.
  const fields = PATH_FIELDS.filter((field) => field !== 'include' || kind === 'read_file');
  const paths = fields.flatMap((field) => input[field]).flatMap((path) => asString(path) ?? []);
  return {...call, paths: paths.length > 0 ? paths : undefined};
}

/** As `callFacts`, but a patch gives one call for each file: a write if new, else an edit. */
export function callsOf(name: string, input: JsonObject, kind = kindOfName(name)): CallFacts[] {
  const changes = kind === 'edit_file' ? listChanges(input) : [];
  if (changes.length === 0) return [callFacts(name, input, kind)];
  return changes.map(({kind, path}) => ({kind, name, input, paths: [path]}));
}

function listChanges(input: JsonObject): Omit<PatchedFile, 'section'>[] {
  const listed = asArray(input.changes).map(asObject);
  return [
    ...patchedFiles(asString(input.patchText) ?? asString(input.patch) ?? ''),
    ...listed.flatMap(({path, kind}) =>
      typeof path === 'string'
        ? [{path, kind: kind === 'add' ? 'write_file' : 'edit_file'} as const]
        : [],
    ),
  ];
}

function readCommand(input: JsonObject): Pick<ToolCall, 'command' | 'wrappedCommand'> {
  const given = input.command ?? input.cmd ?? input.CommandLine;
  if (!Array.isArray(given)) return {command: asString(given)};
  const words = given.map(String);
  const whole = words.map(shellWord).join(' ');
  const [program = '', option = '', script] = words;
  const isWrapper = words.length === 3 && /(^|\/)(ba|z)?sh$/.test(program) && /^-l?c$/.test(option);
  return isWrapper ? {command: script, wrappedCommand: whole} : {command: whole};
}
