import { addAbortSignal, type Readable } from 'node:stream';

/** Longer than the wait between two writes of a flowing pipe: 4096 bytes at 8 kHz take 0.26 s. */
const PAUSE_MS = 500;
const SAMPLE_BYTES = 2;

/**
 * Standard input, which `stop` ends as if the sender had: a message that is under way still gets its record.
 * With `silenceRateHz`, its pauses are filled.
 */
export async function* standardInput(stop: AbortSignal, silenceRateHz?: number): AsyncGenerator<Uint8Array> {
  const stream = addAbortSignal(stop, process.stdin);
  try {
    yield* silenceRateHz === undefined ? stream : withPausesFilled(stream, silenceRateHz);
  } catch (error) {
    if (!stop.aborted) throw error;
  }
}

/** Passes on headerless 16-bit audio, and a stretch of silence for each such stretch of time in which none came. */
async function* withPausesFilled(stream: Readable, rateHz: number): AsyncGenerator<Uint8Array> {
  const silence = new Uint8Array(SAMPLE_BYTES * Math.round((rateHz * PAUSE_MS) / 1000));
  let bytesPassed = 0;
  const fillIfStillAt = (bytes: number): void => {
    const isWaiting = bytesPassed === bytes && stream.readableLength === 0 && stream.readable;
    if (isWaiting && bytes % SAMPLE_BYTES === 0) stream.unshift(silence);
  };
  // The pipe is polled once more before the immediate runs, so our own delays never pass for the sender's.
  const timer = setInterval(() => setImmediate(fillIfStillAt, bytesPassed), PAUSE_MS);
  try {
    for await (const chunk of stream as AsyncIterable<Uint8Array>) {
      bytesPassed += chunk.length;
      timer.refresh();
      yield chunk;
    }
  } finally {
    clearInterval(timer);
  }
}
