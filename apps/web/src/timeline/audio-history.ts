import { peakMagnitude } from '@earshot/dsp/levels.ts';
import { BLOCK_SECONDS, WIDE_BLOCK_SAMPLES, WIDE_RATE_HZ } from '@earshot/protocols/audio.ts';
import type { Span } from '@earshot/protocols/record.ts';
import type { Clip } from '@earshot/ui/timeline/scene.ts';

/** How far back live audio can be heard again. A minute takes 2.9 MB. */
export const HISTORY_MINUTES = 12;
const HISTORY_BLOCKS = Math.round((60 * HISTORY_MINUTES) / BLOCK_SECONDS);

/** One block at the wide rate. It has its own scale, so 16 bits serve the quietest input as well as the loudest. */
export interface PackedBlock {
  readonly index: number;
  readonly scale: number;
  readonly steps: Int16Array;
}

export function packBlock(index: number, samples: Float32Array): PackedBlock {
  const scale = peakMagnitude(samples) / 32_767 || 1;
  const steps = new Int16Array(samples.length);
  for (let i = 0; i < steps.length; i++) steps[i] = Math.round(samples[i] / scale);
  return { index, scale, steps };
}

/** The last minutes of a live source. Blocks that never came read as silence. */
export class AudioHistory {
  private readonly ring = new Map<number, PackedBlock>();
  private endBlock = 0;

  get span(): Span {
    return { start: Math.max(0, this.endBlock - HISTORY_BLOCKS) * BLOCK_SECONDS, end: this.endBlock * BLOCK_SECONDS };
  }

  get sizeBytes(): number {
    return this.ring.size * WIDE_BLOCK_SAMPLES * Int16Array.BYTES_PER_ELEMENT;
  }

  add(block: PackedBlock): void {
    this.ring.set(block.index % HISTORY_BLOCKS, block);
    this.endBlock = Math.max(this.endBlock, block.index + 1);
  }

  /** As much of the span as is held. */
  read(span: Span): Clip | undefined {
    const held = this.span;
    const first = Math.round(Math.max(span.start, held.start) * WIDE_RATE_HZ);
    const end = Math.round(Math.min(span.end, held.end) * WIDE_RATE_HZ);
    if (end <= first) return undefined;
    const samples = new Float32Array(end - first);
    for (let index = Math.floor(first / WIDE_BLOCK_SAMPLES); index * WIDE_BLOCK_SAMPLES < end; index++) {
      const block = this.ring.get(index % HISTORY_BLOCKS);
      if (block?.index !== index) continue;
      const offset = index * WIDE_BLOCK_SAMPLES - first;
      const count = Math.min(WIDE_BLOCK_SAMPLES, samples.length - offset);
      for (let i = Math.max(0, -offset); i < count; i++) samples[offset + i] = block.steps[i] * block.scale;
    }
    return { samples, rateHz: WIDE_RATE_HZ, start: first / WIDE_RATE_HZ };
  }
}
