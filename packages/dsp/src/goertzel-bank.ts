/**
 * The complex amplitude of several frequencies in consecutive segments of a stream.
 * Phases refer to the start of the stream, so segments add coherently into windows of any length,
 * and a tone's offset from its filter shows as a steady turn from one segment to the next.
 * A sine of amplitude A on a filter's frequency reads A.
 */
export class GoertzelBank {
  private readonly cosines: Float64Array;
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
    this.cosines = Float64Array.from(angles, Math.cos);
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
    for (let start = 0, written = 0; start < samples.length; start += segmentSamples) {
      for (let filter = 0; filter < cosines.length; filter++) {
        const coefficient = 2 * cosines[filter];
        let last = 0;
        let beforeLast = 0;
        for (let i = start; i < start + segmentSamples; i++) {
          const next = samples[i] - beforeLast + coefficient * last;
          beforeLast = last;
          last = next;
        }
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
