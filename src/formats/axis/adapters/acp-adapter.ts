import type {AcpAdapterSpec} from './types.js';
import {ACP_SUPPORTS} from '../../../harness/acp/index.js';
import {currentJob, WRAPS, type WrappingAdapter} from './current-job.js';
import {runInner} from './inner-run.js';
import {adapterFieldsFrom, prepareProgram, fromAdapterUsage} from './program.js';

export function createAcpBasedAdapter(spec: AcpAdapterSpec): WrappingAdapter {
  return {
    ...adapterFieldsFrom(spec),
    [WRAPS]: {
      id: spec.name,
      provider: () => undefined,
      blindSpots: {},
      // `buildArgs` and `prepare` see the model, the flags and the skills.
      supports: {...ACP_SUPPORTS, skills: true, flags: true, model: true},
    },
    run: async (input) =>
      runInner(currentJob(spec.name), input, async (launch) => {
        const {openAcp} = await import('../../../harness/acp/conversation.js');
        return openAcp(launch, await prepareProgram(spec, input, launch), (reply) => {
          const usage = spec.extractUsage?.(reply);
          return usage && fromAdapterUsage(usage);
        });
      }),
  };
}
