// The audio thread's load, and a day of listening fed faster than real time.
import { describeRecord } from '@earshot/protocols/records.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { FrontEnd } from '@earshot/receiver/front-end.ts';
import { Receiver } from '@earshot/receiver/receiver.ts';
import { liveMemory } from './heap.ts';
import { printTable } from './table.ts';
import { mixedTraffic } from './traffic.ts';

const RATE_HZ = 48_000;
/** What an AudioWorklet is handed at a time. */
const QUANTUM_SAMPLES = 128;
/** A whole number of blocks, and of bits at every rate, so that each pass meets the decoders alike. */
const LOOP_SECONDS = 600;
const LOOPS_AN_HOUR = 3600 / LOOP_SECONDS;
const REPORT_HOURS = [1, 6, 12, 24];

export async function run(): Promise<void> {
  const loop = mixedTraffic(LOOP_SECONDS, RATE_HZ);
  printTable(['Front end, in quanta of 128 samples at 48 kHz', 'Share of real time'], measureFrontEnd(loop));
  printTable(['Hours', 'Records', 'Lost or changed', 'Worst time error, ms', 'Live memory, MB'], listenForADay(loop));
}

function measureFrontEnd(loop: Float32Array): string[][] {
  // The copy stands for the message that the worklet posts.
  const frontEnd = new FrontEnd({ rateHz: RATE_HZ }, (block) => structuredClone(block));
  const shares = new Float64Array(loop.length / QUANTUM_SAMPLES).map((_, i) => {
    const began = performance.now();
    frontEnd.push(loop.subarray(i * QUANTUM_SAMPLES, (i + 1) * QUANTUM_SAMPLES));
    return ((performance.now() - began) / 1000) * (RATE_HZ / QUANTUM_SAMPLES);
  });
  const percent = (share: number): string => `${(100 * share).toFixed(2)} %`;
  return [
    ['Mean', percent(shares.reduce((sum, share) => sum + share) / shares.length)],
    ['99th percentile of one quantum', percent(shares.sort()[Math.floor(0.99 * shares.length)])],
  ];
}

/** Holds every pass against the second, the first to follow another. */
function* listenForADay(loop: Float32Array): Generator<(string | number)[]> {
  let heard: DecodeRecord[] = [];
  const receiver = new Receiver({ rateHz: RATE_HZ }, { onRecord: (record) => heard.push(record) });
  let reference: { key: string; start: number }[] = [];
  let records = 0;
  let differences = 0;
  let worstSeconds = 0;
  for (let pass = 0; pass < Math.max(...REPORT_HOURS) * LOOPS_AN_HOUR; pass++) {
    heard = [];
    receiver.push(loop);
    records += heard.length;
    const unmatched = heard.map((record) => ({ key: keyOf(record), start: record.start - pass * LOOP_SECONDS }));
    if (pass <= 1) reference = [...unmatched];
    for (const { key, start } of reference) {
      const errors = unmatched.map((other) => (other.key === key ? Math.abs(other.start - start) : Infinity));
      const error = Math.min(...errors);
      if (error > 1) differences++;
      else worstSeconds = Math.max(worstSeconds, error);
      if (error <= 1) unmatched.splice(errors.indexOf(error), 1);
    }
    differences += unmatched.length;
    const hours = (pass + 1) / LOOPS_AN_HOUR;
    if (REPORT_HOURS.includes(hours)) {
      yield [hours, records, differences, Math.round(1000 * worstSeconds), (liveBytes(loop) / 2 ** 20).toFixed(1)];
    }
  }
}

function keyOf(record: DecodeRecord): string {
  return `${record.protocol} ${describeRecord(record).who} ${'text' in record ? record.text : ''} ${record.damaged}`;
}

/** Without the test audio. */
function liveBytes(loop: Float32Array): number {
  const { heapUsed, arrayBuffers } = liveMemory();
  return heapUsed + arrayBuffers - loop.buffer.byteLength;
}
