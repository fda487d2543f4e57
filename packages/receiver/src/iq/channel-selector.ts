import { OptionError } from '@earshot/protocols/options.ts';
import { ComplexQueue, ComplexResampler, Mixer } from './complex-stream.ts';

/** The chosen channel, with room for it to be off frequency. */
export const NEIGHBOURHOOD_RATE_HZ = 48_000;
const NEIGHBOURHOOD_PASS_HZ = 15_000;
/** From far above this rate, two short filters by way of it cost half as much as one long one. */
const HALFWAY_RATE_HZ = 192_000;
/** Of a rate too low for that. */
const PASS_SHARE = 0.42;
/** Longer than the filters at any rate up to 10 MS/s. */
const FLUSH_SAMPLES = 2048;

/** Cuts the neighbourhood of one frequency out of an IQ recording. */
export class ChannelSelector {
  /** The neighbourhood is flat this far either side. */
  readonly passHz: number;
  private readonly input = new ComplexQueue();
  private readonly halfway = new ComplexQueue();
  private readonly mixer: Mixer;
  private readonly first: ComplexResampler | undefined;
  private readonly last: ComplexResampler;

  constructor(
    rateHz: number,
    private readonly offsetHz: number,
  ) {
    if (!(Math.abs(offsetHz) <= rateHz / 2)) {
      throw new OptionError(
        `An offset of ${offsetHz} Hz is outside this recording, which reaches ${rateHz / 2} Hz either side of its centre.`,
      );
    }
    const passHz = (this.passHz = Math.min(NEIGHBOURHOOD_PASS_HZ, PASS_SHARE * rateHz));
    this.mixer = new Mixer(rateHz);
    this.first =
      rateHz >= 2 * HALFWAY_RATE_HZ
        ? new ComplexResampler({ fromHz: rateHz, toHz: HALFWAY_RATE_HZ, passHz })
        : undefined;
    this.last = new ComplexResampler({
      fromHz: this.first ? HALFWAY_RATE_HZ : rateHz,
      toHz: NEIGHBOURHOOD_RATE_HZ,
      passHz,
    });
  }

  push(interleaved: Float32Array, output: ComplexQueue): void {
    this.input.appendInterleaved(interleaved);
    let [i, q] = this.input.shift();
    if (this.offsetHz !== 0) this.mixer.shiftDown(i, q, this.offsetHz);
    if (this.first) {
      this.first.push(i, q, this.halfway);
      [i, q] = this.halfway.shift();
    }
    this.last.push(i, q, output);
  }

  /** Empties the filters. */
  flush(output: ComplexQueue): void {
    this.push(new Float32Array(2 * FLUSH_SAMPLES), output);
  }
}
