import {messageOf} from '../../core/problem.js';
import {asObject, asString} from '../../lib/json.js';
import {isGitCheckout, readCheckout} from '../../process/git.js';
import type {ActionContext} from '../action-context.js';
import type {ReportTarget} from './report-target.js';
import {isPrivileged} from './workflow.js';

type Git = (...args: string[]) => Promise<string>;

/** The commit that `only-changed` compares with, which `actions/checkout` does not fetch by default. */
export async function fetchBase(
  context: ActionContext,
  target: ReportTarget,
  root: string,
  given: string | true,
): Promise<string> {
  if (!isGitCheckout(root)) throw new Error('The workspace is not a git checkout.');
  const git: Git = async (...args) => (await readCheckout(root, args, context.env)).trim();
  const ref = given === true ? await findPullBase(context, target, git) : given;
  const known = await git('rev-parse', '--verify', `${ref}^{commit}`).catch(() => undefined);
  if (known) return known;
  // With a colon, the fetch would write to a branch of the checkout.
  if (/[:\s]/.test(ref)) return ref;

  const isShallow = (await git('rev-parse', '--is-shallow-repository')) === 'true';
  const fetch = [
    ...['fetch', '-q', '--no-tags', '--no-recurse-submodules', ...(isShallow ? ['--depth=1'] : [])],
    ...['origin', '--', ref.replace(/^(refs\/remotes\/)?origin\//, '')],
  ];
  try {
    await git(...fetch).catch(() => readCheckout(root, fetch, withToken(context)));
    return await git('rev-parse', 'FETCH_HEAD');
  } catch (error) {
    const message = `The checkout lacks ${ref}, and ${messageOf(error)} Check out with \`fetch-depth: 0\`.`;
    throw new Error(message, {cause: error});
  }
}

async function findPullBase(
  {workflow}: ActionContext,
  target: ReportTarget,
  git: Git,
): Promise<string> {
  const {pull_request: pull, merge_group: group} = workflow.payload;
  // The test merge is made on the base's newest commit, which the event may be older than.
  const [, first, second] =
    /^tree \w+\nparent (\w+)\nparent (\w+)\n/.exec(await git('cat-file', 'commit', 'HEAD')) ?? [];
  if (first && second === target.commit && target.pullRequest !== undefined) return first;
  // These events check out the base unless told otherwise, and it does not differ from itself.
  if (isPrivileged(workflow) && target.pullRequest === undefined) {
    throw new Error("The checkout is not a pull request's.");
  }
  const commit = asString(asObject(asObject(pull).base).sha) ?? asString(asObject(group).base_sha);
  const base = commit ?? (target.baseBranch && `origin/${target.baseBranch}`);
  if (!base) throw new Error('This run is not for a pull request.');
  return base;
}

/** For a checkout that kept no credentials. Git sends the header to this repository only. */
function withToken({env, inputs, workflow, log}: ActionContext): ActionContext['env'] {
  if (!inputs.token) return env;
  const basic = Buffer.from(`x-access-token:${inputs.token}`).toString('base64');
  log.mask(basic);
  const index = Number(env.GIT_CONFIG_COUNT ?? 0);
  return {
    ...env,
    GIT_CONFIG_COUNT: String(index + 1),
    [`GIT_CONFIG_KEY_${index}`]: `http.${workflow.repositoryUrl}.extraheader`,
    [`GIT_CONFIG_VALUE_${index}`]: `Authorization: Basic ${basic}`,
  };
}
