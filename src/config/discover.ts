import {manualUrl} from '../core/manual.js';
import {existsSync, realpathSync, statSync} from 'node:fs';
import {homedir} from 'node:os';
import path from 'node:path';
import picomatch from 'picomatch';
import type {Problem} from '../core/problem.js';
import {listEntries} from '../lib/files/list-entries.js';
import {didYouMean} from '../lib/suggest.js';
import {count} from '../lib/text.js';
import {readProjectSettings, type ProjectSettings} from './discovery/project-settings.js';
import {walk, type WalkedFile} from './discovery/walk.js';
import {repositoryPath} from './document/document.js';
import type {ConfigFormat, LoadRequest} from './format.js';
import {ProblemList} from './schema/problem-list.js';

export type Candidate = {
  file: string;
  /** The format that the file is named like. */
  format?: ConfigFormat;
  /** The user asked for this very file, so it is loaded whatever its name. */
  named: boolean;
};

type Search = ProjectSettings & {request: LoadRequest; problems: Problem[]};

const LOADABLE = /\.([cm]?[jt]s|ya?ml|json)$/i;

/** The config files under `request.paths`, by their names or first lines: no module runs. */
export async function discoverConfigs(
  request: LoadRequest,
): Promise<{files: string[]; candidates: Candidate[]; problems: Problem[]}> {
  const problemList = new ProblemList();
  const settings = await readProjectSettings(request, problemList);
  const {problems} = problemList;
  if (problemList.failed) return {files: [], candidates: [], problems};

  const byRealPath = new Map<string, Candidate>();
  const passedOver: Candidate[] = [];
  for (const target of request.paths.length > 0 ? request.paths : ['.']) {
    const found = searchTarget(target, {...settings, request, problems});
    const hasOthers = found.some(({format}) => !format?.optIn);
    for (const candidate of found) {
      const setting = candidate.named ? undefined : candidate.format?.optIn?.setting;
      const chosen = setting === undefined || settings.switches.get(setting);
      const real = realpathSync(candidate.file);
      if (chosen === undefined && hasOthers) passedOver.push(candidate);
      else if (chosen !== false && !byRealPath.get(real)?.named) byRealPath.set(real, candidate);
    }
  }
  const left = passedOver.filter(({file}) => !byRealPath.has(realpathSync(file)));
  problems.push(...describePassedOver(left, request));
  const candidates = [...byRealPath.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
  return {files: candidates.map(({file}) => file), candidates, problems};
}

function describePassedOver(candidates: Candidate[], request: LoadRequest): Problem[] {
  return request.formats.flatMap(({optIn}): Problem[] => {
    const own = candidates.filter(({format}) => format?.optIn === optIn);
    const files = [...new Set(own.map(({file}) => repositoryPath(request.repositoryRoot, file)))];
    if (!optIn || files.length === 0) return [];
    const message =
      `Passed over ${count(files.length, optIn.noun, optIn.plural)} (${files.sort()[0]}${files.length > 1 ? ' and others' : ''}), because there are other configs. ` +
      `To run them too, set "${optIn.setting}" to true in dyno.config.json. To hide this warning, set it to false.`;
    return [{level: 'warning', message}];
  });
}

export function noConfigsProblem(target: string, request: LoadRequest): Problem {
  const names = request.formats.map((format) => format.fileNames).join(', ');
  const next =
    checkoutHint(request) ??
    ' Parent directories are not searched. Check the path, or run "npx dynobox init" to write a first test.';
  const message = `No configs found in "${target}" (from ${request.cwd}). Looked for ${names}.`;
  return {level: 'error', message: `${message}${next} See ${manualUrl('findingConfigs')}`};
}

/** Why a format refuses to load a file of this name, if one does. */
export function findRefusal(file: string, {formats}: LoadRequest): string | undefined {
  return formats.map((format) => format.refuses?.(path.basename(file))).find(Boolean);
}

function searchTarget(target: string, search: Search): Candidate[] {
  const {request, problems} = search;
  const home = request.env.HOME ?? homedir();
  const typed = target.replace(/^~(?=$|[\\/])/, () => home);
  const spelled = existsSync(path.resolve(request.cwd, typed)) ? typed : typed.replace(/\\/g, '/');
  const absolute = path.resolve(request.cwd, spelled);

  let found: Candidate[];
  if (existsSync(absolute)) {
    if (!statSync(absolute).isDirectory()) {
      return [
        {file: absolute, format: findFormat({file: absolute, siblings: []}, request), named: true},
      ];
    }
    found = walkSearch(absolute, search).flatMap((each) => toCandidates(each, search));
  } else if (picomatch.scan(spelled).isGlob) {
    found = searchGlob(spelled, search);
  } else {
    const hint =
      checkoutHint(request) ?? didYouMean(path.basename(absolute), namesIn(path.dirname(absolute)));
    problems.push({level: 'error', message: `"${target}" does not exist (${absolute}).${hint}`});
    return [];
  }
  if (found.length === 0) problems.push(noConfigsProblem(target, request));
  return found;
}

/** Files that a glob matches count as named. Directories that it matches are searched. */
function searchGlob(pattern: string, search: Search): Candidate[] {
  const {base, glob} = picomatch.scan(pattern.replace(/\/+$/, ''));
  const root = path.resolve(search.request.cwd, base);
  if (!existsSync(root)) return [];
  const matches = picomatch(glob, {dot: true});
  // `evals/*` asks for the configs there, and not for every module beside them.
  const namesFiles = !/(^|\/)\*+$/.test(glob);
  return walkSearch(root, search).flatMap((each) => {
    const segments = path.relative(root, each.file).split(path.sep);
    if (namesFiles && matches(segments.join('/'))) {
      const format = findFormat(each, search.request);
      if (format ?? LOADABLE.test(each.file)) return [{file: each.file, format, named: true}];
    }
    const isBelowMatch = segments.some((_, last) => matches(segments.slice(0, last + 1).join('/')));
    return isBelowMatch ? toCandidates(each, search) : [];
  });
}

function walkSearch(root: string, {ignored, problems, request}: Search): WalkedFile[] {
  return walk(root, ignored, problems, true).filter(
    (each) => !each.isSkillsOnly || findFormat(each, request)?.optIn,
  );
}

function toCandidates(walked: WalkedFile, {request, problems}: Search): Candidate[] {
  const {file} = walked;
  const format = findFormat(walked, request);
  if (format) return [{file, format, named: false}];
  const refusal = findRefusal(file, request);
  if (refusal) {
    const location = {file: repositoryPath(request.repositoryRoot, file), line: 1};
    problems.push({level: 'warning', message: `This file was not run. ${refusal}`, location});
  }
  return [];
}

function findFormat(
  {file, siblings, folders = []}: WalkedFile,
  request: LoadRequest,
): ConfigFormat | undefined {
  return request.formats.find((format) =>
    format.discovers(path.basename(file), siblings, folders, file),
  );
}

function checkoutHint({repositoryRoot}: LoadRequest): string | undefined {
  return namesIn(repositoryRoot).some((name) => name !== '.dynobox')
    ? undefined
    : ' The workspace is empty. In a workflow, add an actions/checkout step before this one; ' +
        'in a new project, run "dynobox init".';
}

function namesIn(dir: string): string[] {
  return listEntries(dir).map(({name}) => name);
}
