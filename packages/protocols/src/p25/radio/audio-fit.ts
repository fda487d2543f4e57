/**
 * How the path from the discriminator treats symbols, by least squares. For each symbol,
 * `area + droop * integral = gain * level + offset`, where `area` is the sum of its samples and `integral` that of
 * all before its middle: adding back the integral is the exact inverse of a coupling capacitor.
 */
export class AudioFit {
  /** Sums of products about each frame's own means, since the offset is new for every frame. */
  private constructor(private readonly sums: Readonly<Sums>) {}

  /** A level of 0 is a symbol that is not known. */
  static of(levels: Int8Array, areas: Float64Array, integrals: Float64Array): AudioFit {
    let count = 0;
    let levelSum = 0;
    let areaSum = 0;
    let integralSum = 0;
    for (let k = 0; k < levels.length; k++) {
      if (levels[k] === 0) continue;
      count++;
      levelSum += levels[k];
      areaSum += areas[k];
      integralSum += integrals[k];
    }
    const meanLevel = levelSum / count;
    const meanArea = areaSum / count;
    const meanIntegral = integralSum / count;
    const sums = { count, ll: 0, li: 0, ii: 0, al: 0, ai: 0, aa: 0 };
    for (let k = 0; k < levels.length; k++) {
      if (levels[k] === 0) continue;
      const l = levels[k] - meanLevel;
      const a = areas[k] - meanArea;
      const i = integrals[k] - meanIntegral;
      sums.ll += l * l;
      sums.li += l * i;
      sums.ii += i * i;
      sums.al += a * l;
      sums.ai += a * i;
      sums.aa += a * a;
    }
    return new AudioFit(sums);
  }

  /** This fit, resting also on what is left of an earlier one. */
  after(earlier: AudioFit, weight: number): AudioFit {
    const sums = { ...this.sums };
    for (const key of Object.keys(sums) as (keyof Sums)[]) sums[key] += weight * earlier.sums[key];
    return new AudioFit(sums);
  }

  /** Shrunk towards none as far as noise could account for it: a droop that is not there is made by undoing it. */
  get droop(): number {
    const { count, ll, li, ii, al, ai, aa } = this.sums;
    const spread = ii - (li * li) / ll;
    const droop = ((al * li) / ll - ai) / spread;
    const explained = droop * droop * spread;
    const noise = Math.max(0, aa - (al * al) / ll - explained) / count;
    return droop > 0 ? (droop * explained) / (explained + DOUBT * noise) : 0;
  }

  /** Negative for inverted audio. */
  get gain(): number {
    const { ll, li, al } = this.sums;
    return (al + this.droop * li) / ll;
  }

  /** The share of the mended audio's variance that the symbols explain. */
  get explained(): number {
    const { ll, ii, ai, aa } = this.sums;
    const { droop, gain } = this;
    return aa > 0 ? (gain * gain * ll) / (aa + 2 * droop * ai + droop * droop * ii) : 0;
  }
}

/** Of level, area and integral, by their initials. */
type Sums = Record<'count' | 'll' | 'li' | 'ii' | 'al' | 'ai' | 'aa', number>;

/** A droop two standard errors from none is half believed. */
const DOUBT = 4;
