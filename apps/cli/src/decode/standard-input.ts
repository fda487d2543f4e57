import { addAbortSignal } from 'node:stream';

/** Standard input, which `stop` ends as if the sender had: a message that is under way still gets its record. */
export async function* standardInput(stop: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    yield* addAbortSignal(stop, process.stdin);
  } catch (error) {
    if (!stop.aborted) throw error;
  }
}
