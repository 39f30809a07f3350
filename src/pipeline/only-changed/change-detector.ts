import {existsSync, statSync} from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import type {Case} from '../../core/job.js';
import type {Suite} from '../../core/suite.js';
import {cassettePaths} from '../../gateway/cassette/names.js';
import {isFile, isInside, portablePath} from '../../lib/paths.js';
import {listSourceTree} from '../../lib/files/source-tree.js';
import {once} from '../../lib/once.js';
import {skillsFor} from '../../run/fingerprint/fingerprint.js';
import {namedPaths, watchedFiles} from '../../run/fingerprint/outside-files.js';
import {resolveServerPaths} from '../../run/workspace/server-paths.js';
import type {Changes} from './changes.js';

const NOT_SEARCHED = /(^|\/)(\.git|\.venv|node_modules)(\/|$)/;

/** Decides whether changes reach a suite. Whatever git cannot vouch for counts as changed. */
export class ChangeDetector {
  private readonly linkResults = new Map<string, Promise<boolean>>();
  /** Directories that have lost a skill, which a glob may have matched. */
  private readonly lostSkillIn: Set<string>;

  constructor(
    private readonly changes: Changes,
    private readonly repositoryRoot: string,
  ) {
    const lost = changes.files.filter(
      (file) => path.basename(file) === 'SKILL.md' && !existsSync(file),
    );
    this.lostSkillIn = new Set(lost.map((file) => path.resolve(file, '../..')));
  }

  async mayHaveChanged(suite: Suite, cases: Case[]): Promise<boolean> {
    const {changes} = this;
    if (suite.incomplete || changes.isOutside(suite.dir)) return true;
    // Packages and remote scenarios change only when a file of the repository says so.
    const sources = (suite.sources ?? []).filter((file) => this.isOwn(file));
    if (sources.some((file) => changes.includes(file) || changes.isIgnored(file))) return true;
    for (const testCase of cases) if (await this.reaches(testCase)) return true;
    return false;
  }

  private async reaches(testCase: Case): Promise<boolean> {
    const {changes, repositoryRoot} = this;
    const {scenario} = testCase;
    if (scenario.repository && changes.files.length > 0) return true;
    const skills = skillsFor(testCase)
      .filter((skill) => (skill.repositoryRoot ?? repositoryRoot) === repositoryRoot)
      .map(({dir}) => dir);
    if (skills.some((dir) => this.lostSkillIn.has(path.dirname(dir)))) return true;

    const copied = [
      ...skills,
      ...(scenario.plugins ?? []),
      ...scenario.setup.flatMap((step) => (step.kind === 'shell' ? [] : step.from)),
    ];
    const servers = resolveServerPaths(scenario.mcpServers ?? {}, scenario);
    const inputs = [...copied, ...namedPaths(testCase, servers).filter((file) => this.isOwn(file))];
    if ([...inputs, ...cassettePaths(testCase)].some((file) => changes.includes(file))) return true;
    // A server's script imports the files around it. Beside the config, those are other suites' too.
    const serverDirs = Object.values(servers)
      .flatMap((server) =>
        server.type === 'stdio' ? [server.command, ...(server.args ?? [])] : [],
      )
      .filter((word) => path.isAbsolute(word) && this.isOwn(word) && isFile(word))
      .map((script) => path.dirname(script));
    if (serverDirs.some((dir) => !isInside(dir, testCase.suite.dir) && changes.includes(dir)))
      return true;
    // `watch` is how a config names the sources of something that is built or kept elsewhere.
    const isUnseen = (file: string): boolean => changes.isOutside(file) || changes.isIgnored(file);
    if (scenario.watch ? await this.reachesWatched(testCase) : inputs.some(isUnseen)) return true;
    for (const dir of copied) if (await this.reachesThroughLink(dir)) return true;
    return false;
  }

  private async reachesWatched(testCase: Case): Promise<boolean> {
    const {changes} = this;
    const files = await watchedFiles(testCase);
    if (!files || files.some((file) => changes.includes(file))) return true;
    const globs = (testCase.scenario.watch ?? []).map((pattern) => {
      const {base, glob, negated} = picomatch.scan(pattern, {unescape: true});
      const dir = path.resolve(testCase.suite.dir, base);
      const test = glob ? picomatch([glob, `${glob}/**`], {dot: true}) : () => true;
      return {
        dir,
        negated,
        matches: (file: string) => isInside(dir, file) && test(portablePath(dir, file)),
      };
    });
    if (
      globs.some(({dir, negated}) => !negated && (changes.isOutside(dir) || changes.isIgnored(dir)))
    )
      return true;
    // `watchedFiles` cannot find a deleted file, so the globs are also matched against the changes.
    return changes.files.some((file) => {
      const matching = globs.filter(({matches}) => matches(file));
      return matching.length > 0 && !matching.some(({negated}) => negated);
    });
  }

  private reachesThroughLink(dir: string): Promise<boolean> {
    const search = async (): Promise<boolean> => {
      if (!statSync(dir).isDirectory()) return false;
      const options = {
        repositoryRoot: this.repositoryRoot,
        skip: (entry: string) => NOT_SEARCHED.test(entry),
      };
      for await (const {source} of listSourceTree(dir, options)) {
        if (!isInside(dir, source) && this.changes.includes(source)) return true;
      }
      return false;
    };
    // What cannot be read is for the job to report.
    return once(this.linkResults, dir, () => search().catch(() => true));
  }

  private isOwn(file: string): boolean {
    return (
      !this.changes.isOutside(file) && !NOT_SEARCHED.test(portablePath(this.repositoryRoot, file))
    );
  }
}
