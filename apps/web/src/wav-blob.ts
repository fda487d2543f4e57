import { writeWav } from '@earshot/receiver/recordings/wav-writer.ts';

export function wavBlob(samples: Float32Array, rateHz: number): Blob {
  return new Blob([writeWav(samples, rateHz)], { type: 'audio/wav' });
}
