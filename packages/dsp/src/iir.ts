/** One second-order section, scaled so that a0 is 1. */
export type Biquad = readonly [b0: number, b1: number, b2: number, a1: number, a2: number];

/** A Butterworth filter by the bilinear transform. */
export function butterworth(kind: 'low-pass' | 'high-pass', order: number, cornerHz: number, rateHz: number): Biquad[] {
  const k = Math.tan((Math.PI * cornerHz) / rateHz);
  const sign = kind === 'low-pass' ? 1 : -1;
  const sections: Biquad[] = [];
  for (let pair = 0; pair < order >> 1; pair++) {
    const damping = 2 * Math.sin((Math.PI * (2 * pair + 1)) / (2 * order));
    const a0 = 1 + damping * k + k * k;
    const gain = (kind === 'low-pass' ? k * k : 1) / a0;
    sections.push([gain, 2 * sign * gain, gain, (2 * (k * k - 1)) / a0, (1 - damping * k + k * k) / a0]);
  }
  if (order % 2 === 1) {
    const gain = (kind === 'low-pass' ? k : 1) / (1 + k);
    sections.push([gain, sign * gain, 0, (k - 1) / (k + 1), 0]);
  }
  return sections;
}

/** A band-pass section with unit gain at its centre. */
export function resonator(centreHz: number, quality: number, rateHz: number): Biquad[] {
  const angle = (2 * Math.PI * centreHz) / rateHz;
  const alpha = Math.sin(angle) / (2 * quality);
  const a0 = 1 + alpha;
  return [[alpha / a0, 0, -alpha / a0, (-2 * Math.cos(angle)) / a0, (1 - alpha) / a0]];
}

/** A state that decays through silence reaches denormal numbers, which are many times slower. */
const NEGLIGIBLE = 1e-30;

export class IirFilter {
  private readonly state: Float64Array;

  constructor(private readonly sections: readonly Biquad[]) {
    this.state = new Float64Array(2 * sections.length);
  }

  /** Filters in place. */
  apply(samples: Float32Array): void {
    const { sections, state } = this;
    for (let section = 0; section < sections.length; section++) {
      const [b0, b1, b2, a1, a2] = sections[section];
      let first = state[2 * section];
      let second = state[2 * section + 1];
      for (let i = 0; i < samples.length; i++) {
        const x = samples[i];
        const y = b0 * x + first;
        first = b1 * x - a1 * y + second;
        second = b2 * x - a2 * y;
        samples[i] = y;
      }
      const settled = Math.abs(first) + Math.abs(second) < NEGLIGIBLE;
      state[2 * section] = settled ? 0 : first;
      state[2 * section + 1] = settled ? 0 : second;
    }
  }
}

/** A filtered copy of a whole signal. */
export function filtered(samples: Float32Array, sections: readonly Biquad[]): Float32Array {
  const copy = samples.slice();
  new IirFilter(sections).apply(copy);
  return copy;
}
