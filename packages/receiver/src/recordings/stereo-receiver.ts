import { History } from '@earshot/dsp/history.ts';
import { dbToPower } from '@earshot/dsp/levels.ts';
import { SampleQueue } from '@earshot/dsp/sample-queue.ts';
import { variance } from '@earshot/dsp/variance.ts';
import type { Span } from '@earshot/protocols/record.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { Receiver, type ReceiverListener, type ReceiverOptions } from '../receiver.ts';
import { type Side, Twins } from './twins.ts';

const TICK_SECONDS = 0.1;
const REMEMBERED_TICKS = 4096;
/** A signal may begin alike on both sides, so the right receiver starts this far back. */
const LOOK_BACK_TICKS = 100;
/** Allows for -32768, whose opposite 16 bits cannot hold. */
const COPY_TOLERANCE = 1e-4;
/** A side this much weaker than the other carries only its crosstalk. */
const CROSSTALK_POWER = dbToPower(-12);
/** The other side is shown once it has been this much louder over the last half second. */
const SWITCH_POWER = dbToPower(6);
const SWITCH_SECONDS = 0.5;

/**
 * Decodes the two sides apart, so that opposite phases cannot cancel and two radios cannot mask each other.
 * While the right is a mere copy of the left, as most SDR programs write it, only one receiver runs.
 * Blocks and observations come from the louder side.
 */
export class StereoReceiver {
  private readonly waiting = new SampleQueue();
  private readonly tickFrames: number;
  private readonly samples: Record<Side, Float32Array>;
  private readonly powers = { left: new History(REMEMBERED_TICKS), right: new History(REMEMBERED_TICKS) };
  private readonly twins = new Twins((record, side) => this.report(record, side));
  private readonly rightPast: History;
  private readonly left: Receiver;
  private right: Receiver | undefined;
  private differsFromSeconds = Infinity;
  private shown: Side = 'left';
  private nextBlock = 0;
  private ticks = 0;

  constructor(
    private readonly options: ReceiverOptions,
    private readonly listener: ReceiverListener & { onDifferentSides(left: Float32Array, right: Float32Array): void },
  ) {
    this.tickFrames = Math.round(TICK_SECONDS * options.rateHz);
    this.samples = { left: new Float32Array(this.tickFrames), right: new Float32Array(this.tickFrames) };
    this.rightPast = new History(LOOK_BACK_TICKS * this.tickFrames);
    this.left = this.createReceiver('left');
  }

  push(interleaved: Float32Array): void {
    this.waiting.append(interleaved);
    while (this.waiting.length >= 2 * this.tickFrames) this.tick(this.tickFrames);
  }

  finish(): void {
    this.tick(this.waiting.length / 2);
    this.left.finish();
    this.right?.finish();
    this.twins.release(Infinity);
  }

  private get seconds(): number {
    return (this.ticks * this.tickFrames) / this.options.rateHz;
  }

  private tick(frames: number): void {
    const [left, right] = [this.samples.left.subarray(0, frames), this.samples.right.subarray(0, frames)];
    const interleaved = this.waiting.samples;
    for (let i = 0; i < frames; i++) {
      left[i] = interleaved[2 * i];
      right[i] = interleaved[2 * i + 1];
    }
    this.waiting.drop(2 * frames);
    if (!this.right && !isCopy(left, right, 1) && !isCopy(left, right, -1)) this.startRight();
    if (!this.right) this.rightPast.append(right);
    this.powers.left.appendOne(variance(left));
    this.powers.right.appendOne(variance(right));
    this.ticks++;
    const lately = { start: this.seconds - SWITCH_SECONDS, end: this.seconds };
    const hidden = this.shown === 'left' ? 'right' : 'left';
    if (this.energy(hidden, lately) > SWITCH_POWER * this.energy(this.shown, lately)) this.shown = hidden;
    if (this.right) this.listener.onDifferentSides(left, right);
    this.left.push(left);
    this.right?.push(right);
    this.twins.release(this.seconds);
  }

  /** Silence stands for what is no longer remembered, so that both receivers keep one clock. */
  private startRight(): void {
    this.differsFromSeconds = this.seconds;
    this.right = this.createReceiver('right');
    const past = new Float32Array(this.tickFrames);
    for (let tick = 0; tick < this.ticks; tick++) this.right.push(this.rightPast.read(tick * past.length, past));
  }

  private createReceiver(side: Side): Receiver {
    return new Receiver(this.options, {
      onRecord: (record) => {
        if (side === 'left' || record.end > this.differsFromSeconds) this.twins.offer(record, side, this.seconds);
      },
      onObservation: (observation) => {
        if (side === this.shown) this.listener.onObservation?.(observation);
      },
      onBlock: (block) => {
        if (side !== this.shown || block.audio.index < this.nextBlock) return;
        this.nextBlock = block.audio.index + 1;
        this.listener.onBlock?.(block);
      },
    });
  }

  private report(record: DecodeRecord, onlySide?: Side): void {
    const channel = record.end <= this.differsFromSeconds ? undefined : (onlySide ?? this.dominantSide(record));
    this.listener.onRecord(channel ? { ...record, channel } : record);
  }

  private dominantSide(span: Span): Side | undefined {
    const [left, right] = [this.energy('left', span), this.energy('right', span)];
    if (right < CROSSTALK_POWER * left) return 'left';
    return left < CROSSTALK_POWER * right ? 'right' : undefined;
  }

  private energy(side: Side, { start, end }: Span): number {
    const ticksPerSecond = this.options.rateHz / this.tickFrames;
    let sum = 0;
    for (let tick = Math.floor(start * ticksPerSecond); tick <= end * ticksPerSecond; tick++) {
      sum += this.powers[side].at(tick);
    }
    return sum;
  }
}

function isCopy(left: Float32Array, right: Float32Array, sign: number): boolean {
  for (let i = 0; i < left.length; i++) {
    if (Math.abs(right[i] - sign * left[i]) > COPY_TOLERANCE * Math.abs(left[i])) return false;
  }
  return true;
}
