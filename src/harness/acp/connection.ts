import {client, type AnyMessage, type ClientContext} from '@agentclientprotocol/sdk';
import type {RequestPermissionRequest, RequestPermissionResponse} from '@agentclientprotocol/sdk';
import type {Launch} from '../../core/harness.js';
import {asObject, type JsonObject} from '../../lib/json.js';
import type {Child} from '../../core/processes.js';
import {MAX_LINE_BYTES} from '../../process/lines.js';
import {splitJsonLines} from '../output/json-lines.js';

type Handlers = {
  onUpdate(update: JsonObject): void;
  onPermission(request: RequestPermissionRequest): RequestPermissionResponse;
};

/** Connects to a started agent. Pending requests reject when it exits or cannot be read. */
export function connect(child: Child, launch: Launch, handlers: Handlers): ClientContext {
  let incoming: ReadableStreamDefaultController<AnyMessage> | undefined;
  const readable = new ReadableStream<AnyMessage>({
    start: (controller) => void (incoming = controller),
    cancel: () => (incoming = undefined),
  });
  const writable = new WritableStream<AnyMessage>({
    write: (message) => void child.stdin.write(`${JSON.stringify(message)}\n`),
  });
  const connection = client({name: 'dynobox'})
    .onRequest('session/request_permission', ({params}) => handlers.onPermission(params))
    .connect({readable, writable});

  const onMessage = (message: JsonObject): void => {
    if (message.jsonrpc !== '2.0') return;
    // The SDK drops an update that does not match its schema, and a dropped call would go unseen.
    if (message.method === 'session/update') {
      handlers.onUpdate(asObject(asObject(message.params).update));
    } else incoming?.enqueue(message as AnyMessage);
  };
  const lines = splitJsonLines(onMessage, () =>
    connection.close(new Error(`a message is larger than ${MAX_LINE_BYTES / 2 ** 20} MiB`)),
  );
  child.stdout.on('data', (chunk: Buffer) => {
    launch.recorder.raw(chunk);
    lines.add(chunk);
  });
  child.exited.then(
    () => {
      lines.end();
      incoming?.close();
      incoming = undefined;
    },
    (error: unknown) => connection.close(error),
  );
  return connection.agent;
}
