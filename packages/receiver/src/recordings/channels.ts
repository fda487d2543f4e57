export function interleave(planes: readonly Float32Array[]): Float32Array {
  if (planes.length === 1) return planes[0];
  const channels = planes.length;
  const samples = new Float32Array(channels * (planes[0]?.length ?? 0));
  planes.forEach((plane, channel) => {
    for (let i = 0; i < plane.length; i++) samples[channels * i + channel] = plane[i];
  });
  return samples;
}

/** A copy of one channel of interleaved samples. */
export function channelOf(samples: Float32Array, channels: number, channel: number): Float32Array {
  const plane = new Float32Array(samples.length / channels);
  for (let i = 0; i < plane.length; i++) plane[i] = samples[channels * i + channel];
  return plane;
}

export function chosenAudio(samples: Float32Array, channels: number, choice: 'left' | 'right' | 'mix'): Float32Array {
  if (channels === 1) return samples;
  const audio = channelOf(samples, channels, choice === 'right' ? 1 : 0);
  if (choice === 'mix') for (let i = 0; i < audio.length; i++) audio[i] = (audio[i] + samples[channels * i + 1]) / 2;
  return audio;
}

export function firstTwoChannels(samples: Float32Array, channels: number): Float32Array {
  return channels === 2 ? samples : interleave([channelOf(samples, channels, 0), channelOf(samples, channels, 1)]);
}
