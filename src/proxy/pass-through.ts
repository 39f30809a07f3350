import {PassThroughStepImpl} from 'mockttp/dist/rules/requests/request-step-impls';
import {AbortError} from 'mockttp/dist/util/abort-error';

/**
 * Passes a request on, and drops the connection if that fails. For any error but its own
 * `AbortError`, a client hanging up included, mockttp would log to our console and invent a 5xx
 * response, which would then be recorded as the server's.
 */
export class PassThrough extends PassThroughStepImpl {
  constructor(
    options: ConstructorParameters<typeof PassThroughStepImpl>[0],
    private readonly isSandboxed: boolean,
  ) {
    super(options);
  }

  // A property, because mockttp copies a step's properties and not its prototype.
  override handle: PassThroughStepImpl['handle'] = (request, ...rest) => {
    // For this exact name, mockttp first tries the machine's own port, whatever proxy it is given.
    if (this.isSandboxed && request.destination.hostname === 'localhost')
      request.destination = {...request.destination, hostname: 'localhost.'};
    return super.handle(request, ...rest).catch((error: unknown) => {
      throw new AbortError(String(error), 'E_PASSTHROUGH_FAILED');
    });
  };
}
