/** A frequency of 0 is a pause. */
export interface ToneStep {
  readonly frequencyHz: number;
  readonly seconds: number;
}

/** Tones of amplitude 1, one after another, without a jump in phase. */
export function toneSequence(steps: readonly ToneStep[], rateHz: number): Float32Array {
  const totalSeconds = steps.reduce((sum, step) => sum + step.seconds, 0);
  const samples = silence(totalSeconds, rateHz);
  let phase = 0;
  let elapsedSeconds = 0;
  for (const { frequencyHz, seconds } of steps) {
    const first = Math.round(elapsedSeconds * rateHz);
    elapsedSeconds += seconds;
    if (frequencyHz === 0) phase = 0;
    for (let i = first; i < Math.round(elapsedSeconds * rateHz); i++) {
      samples[i] = Math.sin(phase);
      phase += (2 * Math.PI * frequencyHz) / rateHz;
    }
  }
  return samples;
}

/** Holds each level for one symbol. A sample that straddles two takes its share of each, so edges do not jitter. */
export function heldLevels(levels: ArrayLike<number>, baud: number, rateHz: number): Float32Array {
  const symbolsPerSample = baud / rateHz;
  return silence(levels.length / baud, rateHz).map((_, i) => {
    const symbol = Math.floor(i * symbolsPerSample);
    const share = Math.min(1, (symbol + 1) / symbolsPerSample - i);
    return share * levels[symbol] + (1 - share) * levels[Math.min(symbol + 1, levels.length - 1)];
  });
}

export function silence(seconds: number, rateHz: number): Float32Array {
  return new Float32Array(Math.round(seconds * rateHz));
}

export function concatenate(parts: readonly Float32Array[]): Float32Array {
  const whole = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** The sum of signals that start together; as long as the longest. */
export function mix(parts: readonly Float32Array[]): Float32Array {
  const sum = new Float32Array(Math.max(0, ...parts.map((part) => part.length)));
  for (const part of parts) for (let i = 0; i < part.length; i++) sum[i] += part[i];
  return sum;
}

export function scaled(samples: Float32Array, gain: number): Float32Array {
  return samples.map((sample) => sample * gain);
}
