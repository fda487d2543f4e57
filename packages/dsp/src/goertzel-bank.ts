import { kernels } from './kernels/fastest.ts';
import { LANES } from './kernels/kernels.ts';

/**
 * The complex amplitude of several frequencies in consecutive segments of a stream.
 * Phases refer to the start of the stream, so segments add coherently into windows of any length,
 * and a tone's offset from its filter shows as a steady turn from one segment to the next.
 * A sine of amplitude A on a filter's frequency reads A.
 */
export class GoertzelBank {
  /** Padded to whole vectors. */
  private readonly cosines: Float32Array;
  private states = new Float32Array(0);
  private readonly sines: Float64Array;
  /** For each filter, the unit phasor that refers the next segment to the stream's start, and its turn a segment. */
  private readonly phasors: Float64Array;
  private readonly turns: Float64Array;

  constructor(
    readonly frequenciesHz: readonly number[],
    rateHz: number,
    readonly segmentSamples: number,
  ) {
    const angles = frequenciesHz.map((hz) => (2 * Math.PI * hz) / rateHz);
    this.cosines = new Float32Array(LANES * Math.ceil(angles.length / LANES));
    this.cosines.set(angles.map(Math.cos));
    this.sines = Float64Array.from(angles, Math.sin);
    this.turns = Float64Array.from(
      angles.flatMap((a) => [Math.cos(a * segmentSamples), -Math.sin(a * segmentSamples)]),
    );
    this.phasors = this.turns.slice();
  }

  /** How many numbers `measure` writes for so many samples. */
  outputSize(sampleCount: number): number {
    return (2 * this.frequenciesHz.length * sampleCount) / this.segmentSamples;
  }

  /** Takes whole segments. Writes, segment after segment, the real and imaginary part for each filter. */
  measure(samples: Float32Array, out: Float32Array): void {
    const { cosines, sines, phasors, turns, segmentSamples } = this;
    const scale = 2 / segmentSamples;
    const stateCount = (2 * cosines.length * samples.length) / segmentSamples;
    if (this.states.length !== stateCount) this.states = new Float32Array(stateCount);
    const { states } = this;
    kernels.goertzel(cosines, segmentSamples, samples, states);
    for (let row = 0, written = 0; row < stateCount; row += 2 * cosines.length) {
      for (let filter = 0; filter < sines.length; filter++) {
        const last = states[row + filter];
        const beforeLast = states[row + cosines.length + filter];
        const re = scale * (cosines[filter] * last - beforeLast);
        const im = scale * sines[filter] * last;
        const phasorRe = phasors[2 * filter];
        const phasorIm = phasors[2 * filter + 1];
        out[written++] = re * phasorRe - im * phasorIm;
        out[written++] = re * phasorIm + im * phasorRe;
        phasors[2 * filter] = phasorRe * turns[2 * filter] - phasorIm * turns[2 * filter + 1];
        phasors[2 * filter + 1] = phasorRe * turns[2 * filter + 1] + phasorIm * turns[2 * filter];
      }
    }
  }
}
