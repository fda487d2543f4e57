import { History } from '@earshot/dsp/history.ts';
import { type Carrier, type CarrierSource, MOST_SAMPLES } from './carrier.ts';
import { Points } from './points.ts';
import { INVERTED_SYNC_LEVELS, SAMPLES_PER_SYMBOL, SYNC_LEVELS } from './symbols.ts';

/** Frames from an IQ recording, whose I and Q may be swapped. */
export class BasebandSource implements CarrierSource {
  private readonly i = new History(2 * MOST_SAMPLES);
  private readonly q = new History(2 * MOST_SAMPLES);
  private readonly sync = new Points(SYNC_LEVELS.length);
  private inverted = false;
  private learntInverted = false;

  append(i: Float32Array, q: Float32Array): void {
    this.i.append(i);
    this.q.append(q);
  }

  acquire(near: number): number {
    const { sync } = this;
    sync.symbols = SYNC_LEVELS.length;
    for (let k = 0; k <= sync.symbols; k++) {
      sync.re[k] = this.i.at(Math.round(near) + k * SAMPLES_PER_SYMBOL);
      sync.im[k] = this.q.at(Math.round(near) + k * SAMPLES_PER_SYMBOL);
    }
    this.inverted = sync.agreement(INVERTED_SYNC_LEVELS).coherence > sync.agreement(SYNC_LEVELS).coherence;
    return near;
  }

  resume(): void {
    this.inverted = this.learntInverted;
  }

  fill({ i, q, origin, length }: Carrier): void {
    this.i.read(origin, (this.inverted ? q : i).subarray(0, length));
    this.q.read(origin, (this.inverted ? i : q).subarray(0, length));
  }

  learn(): void {
    this.learntInverted = this.inverted;
  }
}
