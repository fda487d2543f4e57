import { kernels } from './kernels/fastest.ts';
import { LANES, type ToneFilters } from './kernels/kernels.ts';

/**
 * The complex amplitude of several frequencies in consecutive segments of a stream.
 * Phases refer to the start of the stream, so segments add coherently into windows of any length,
 * and a tone's offset from its filter shows as a steady turn from one segment to the next.
 * A sine of amplitude A on a filter's frequency reads A.
 */
export class GoertzelBank {
  private readonly filters: ToneFilters;
  /** What refers the next segment to the stream's start, and scales it: the real parts, then the imaginary. */
  private readonly phasors: Float64Array;
  private readonly roundedPhasors: Float32Array;
  /** A segment's turn for each filter, in radians. */
  private readonly segmentAngles: readonly number[];
  /** The turn of `callSegments` segments, laid out as `phasors`. Doubles keep the phase true for months. */
  private readonly callTurns: Float64Array;
  private callSegments = 0;
  /** Every filter has whole cycles in a segment, so the phasors never turn. */
  private readonly isStill: boolean;

  constructor(
    readonly frequenciesHz: readonly number[],
    rateHz: number,
    readonly segmentSamples: number,
  ) {
    const angles = frequenciesHz.map((hz) => (2 * Math.PI * hz) / rateHz);
    const row = LANES * Math.ceil(angles.length / LANES);
    this.segmentAngles = angles.map((angle) => -angle * segmentSamples);
    const turns = new Float32Array(4 * row);
    setTurns(turns.subarray(0, 2 * row), angles, 1);
    setTurns(turns.subarray(2 * row), this.segmentAngles, 1);
    this.filters = { turns, count: angles.length, segmentSamples };
    this.phasors = new Float64Array(2 * row);
    setTurns(this.phasors, this.segmentAngles, 2 / segmentSamples);
    this.roundedPhasors = new Float32Array(this.phasors);
    this.callTurns = new Float64Array(2 * row);
    this.isStill = frequenciesHz.every((hz) => Number.isInteger((hz * segmentSamples) / rateHz));
  }

  /** How many numbers `measure` writes for so many samples. */
  outputSize(sampleCount: number): number {
    return (2 * this.frequenciesHz.length * sampleCount) / this.segmentSamples;
  }

  /** Takes whole segments. Writes, segment after segment, the real and imaginary part for each filter. */
  measure(samples: Float32Array, out: Float32Array): void {
    kernels.goertzel(this.filters, this.roundedPhasors, samples, out);
    if (!this.isStill) this.turn(samples.length / this.segmentSamples);
  }

  private turn(segments: number): void {
    const { phasors, roundedPhasors, callTurns } = this;
    if (segments !== this.callSegments) this.prepareCallsOf(segments);
    for (let re = 0, im = phasors.length / 2; im < phasors.length; re++, im++) {
      const turnedRe = phasors[re] * callTurns[re] - phasors[im] * callTurns[im];
      roundedPhasors[im] = phasors[im] = phasors[re] * callTurns[im] + phasors[im] * callTurns[re];
      roundedPhasors[re] = phasors[re] = turnedRe;
    }
  }

  private prepareCallsOf(segments: number): void {
    this.callSegments = segments;
    setTurns(
      this.callTurns,
      this.segmentAngles.map((angle) => angle * segments),
      1,
    );
  }
}

/** Fills the first half of `out` with cosines and the second with sines. */
function setTurns(out: Float32Array | Float64Array, angles: readonly number[], size: number): void {
  for (const [i, angle] of angles.entries()) {
    out[i] = size * Math.cos(angle);
    out[out.length / 2 + i] = size * Math.sin(angle);
  }
}
