import path from 'node:path';
import type {Problem} from '../core/problem.js';
import type {Suite} from '../core/suite.js';
import {safeName} from '../lib/text.js';
import {discoverConfigs, findRefusal, noConfigsProblem, type Candidate} from './discover.js';
import {ConfigError} from './document/document.js';
import {DocumentReader} from './document/reader.js';
import type {CompileContext, LoadRequest} from './format.js';
import {ProblemList} from './schema/problem-list.js';

/** Finds and compiles the configs. A file with an error gives problems and no suite. */
export async function loadSuites(
  request: LoadRequest,
): Promise<{suites: Suite[]; problems: Problem[]}> {
  const {candidates, problems} = await discoverConfigs(request);
  let reader = createReader(request);
  const suites: Suite[] = [];
  const slugs = new Set<string>();
  for (const candidate of candidates) {
    if (reader.holdsConfigState) reader = createReader(request);
    const problemList = new ProblemList();
    const fileSlug = claimSlug(path.relative(request.cwd, candidate.file), slugs);
    const top = {file: reader.relative(candidate.file), line: 1};
    try {
      const suite = await compileFile(candidate, {request, reader, problemList, fileSlug});
      const sources = [candidate.file, ...reader.takeSources(), ...(suite?.sources ?? [])];
      if (suite && !problemList.failed) suites.push(Object.assign(suite, {sources}));
    } catch (error) {
      problemList.addThrown(error, top);
    }
    problems.push(...reader.warnings.splice(0), ...problemList.toReport(top));
  }
  if (suites.length === 0 && !problems.some(({level}) => level === 'error')) {
    problems.push(noConfigsProblem(request.paths.join(', ') || '.', request));
  }
  return {suites, problems};
}

function createReader({formats, repositoryRoot, moduleTimeoutMs}: LoadRequest): DocumentReader {
  const supplied = Object.fromEntries(
    formats
      .flatMap((format) => Object.entries(format.modules ?? {}))
      .map(([name, load]) => [name, (): Promise<unknown> => load(reader)]),
  );
  const reader = new DocumentReader(repositoryRoot, {supplied, timeoutMs: moduleTimeoutMs});
  return reader;
}

async function compileFile(
  {file, format, named}: Candidate,
  context: CompileContext,
): Promise<Suite | undefined> {
  const {formats} = context.request;
  const refusal = findRefusal(file, context.request) ?? describeTestSubject(file);
  if (refusal) throw new ConfigError(refusal);
  const document = await context.reader.read(file);
  const owner = [...(format ? [format] : []), ...(named ? formats : [])].find((each) =>
    each.owns(document.value, {namedLikeOurs: each === format, named}),
  );
  return owner?.compile(document, context);
}

/** A newcomer may name the thing to test, such as a SKILL.md, in place of its test. */
function describeTestSubject(file: string): string | undefined {
  if (!/\.md$|[\\/]\.\w+-plugin[\\/]plugin\.json$/i.test(file)) return undefined;
  return `${path.basename(file)} is not a test. Name a dyno, an evals.json or a directory that holds one. To write a first dyno, run "npx dynobox init".`;
}

function claimSlug(relativePath: string, taken: Set<string>): string {
  const base = safeName(relativePath.replace(/^[./\\]+/, ''));
  let slug = base;
  for (let suffix = 1; taken.has(slug); suffix++) slug = `${base}-${suffix}`;
  taken.add(slug);
  return slug;
}
