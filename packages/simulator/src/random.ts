/** A seeded generator (splitmix32), so that every simulation can be repeated. */
export class Random {
  constructor(private state: number) {}

  /** From `least` up to, but not including, `most`. */
  uniform(least = 0, most = 1): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return least + ((most - least) * ((mixed ^ (mixed >>> 15)) >>> 0)) / 2 ** 32;
  }

  /** Both ends included. */
  integer(least: number, most: number): number {
    return Math.floor(this.uniform(least, most + 1));
  }

  pick<T>(choices: ArrayLike<T>): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  text(length: number, alphabet: string): string {
    return Array.from({ length }, () => this.pick(alphabet)).join('');
  }

  /** White Gaussian noise, by Marsaglia's polar method. */
  noise(sampleCount: number, rms = 1): Float32Array {
    const samples = new Float32Array(sampleCount + 1);
    for (let i = 0; i < sampleCount;) {
      const x = this.uniform(-1, 1);
      const y = this.uniform(-1, 1);
      const radius = x * x + y * y;
      if (radius >= 1 || radius === 0) continue;
      const gain = rms * Math.sqrt((-2 * Math.log(radius)) / radius);
      samples[i++] = x * gain;
      samples[i++] = y * gain;
    }
    return samples.subarray(0, sampleCount);
  }
}
