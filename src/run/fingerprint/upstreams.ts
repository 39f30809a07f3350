import type {Case} from '../../core/job.js';
import type {Options} from '../../core/options.js';
import {isSecretHeader} from '../../core/provider.js';
import {isExactModel, pinnedModel} from '../../harness/arrival/model.js';
import {isLoopback} from '../../lib/net/destination.js';
import {resolveHarness} from '../installed-tools.js';
import {harnessEntriesFor, upstreamNameFor} from '../model-access.js';

/** What decides which models answer a case's agent, judges and simulated user. It holds no secret. */
export function describeUpstreams(testCase: Case, options: Options): Promise<unknown[]> {
  const described = harnessEntriesFor(testCase, options.score).map(async (entry) => {
    const name = upstreamNameFor(await resolveHarness(entry, testCase.suite), entry);
    const upstream = name && options.upstreams[name];
    if (!upstream) return undefined;
    const {cloud, baseUrl, credential, cliVariables = {}, headers = {}} = upstream;
    return {
      cloud,
      // Another endpoint may be another model. A local relay's port changes with every run.
      endpoint: isLoopback(new URL(baseUrl).hostname) ? undefined : baseUrl,
      // The kind of credential decides which model a CLI takes by default, or for an alias.
      credential: isExactModel(pinnedModel(entry)) ? undefined : credential.kind,
      cliVariables: Object.entries(cliVariables).sort(),
      // A company's gateway may choose the provider by a header.
      headers: Object.entries(headers)
        .filter((header) => !isSecretHeader(header))
        .sort(),
    };
  });
  return Promise.all(described);
}
