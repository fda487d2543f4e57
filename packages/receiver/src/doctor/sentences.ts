import type { Finding } from './advice.ts';
import type { LevelVerdict } from './level-watch.ts';

export const VOICE_PROCESSING: Finding = {
  kind: 'voice-processing',
  sentence:
    'The browser is cleaning this input up for speech, which mangles tones and data: choose another input, or turn off its noise suppression and voice isolation.',
};

export const DROPOUTS: Finding = {
  kind: 'dropouts',
  sentence:
    'The audio has short holes, which break messages: close busy programs, and use a cable rather than Bluetooth.',
};

export const CLIPPING: Finding = {
  kind: 'clipping',
  sentence: "The audio is clipping: turn down the radio's volume or the input gain.",
};

export const SPEAKER_AUDIO: Finding = {
  kind: 'speaker-audio',
  sentence:
    'This sounds like speaker audio, which carries tones and pages but no CTCSS, DCS or P25: for those, use a discriminator tap or an SDR with its audio filter off.',
};

export const IQ_AS_AUDIO: Finding = {
  kind: 'iq-as-audio',
  sentence: 'The two channels look like I and Q from an SDR, not like audio: decode the recording again as IQ.',
};

export function levelFinding(verdict: LevelVerdict, live: boolean): Finding {
  if (verdict.kind === 'too-quiet') {
    const level = `${Math.round(-verdict.loudestDb)} dB below full scale at its loudest`;
    return {
      kind: 'too-quiet',
      sentence: `The audio is very quiet, ${level}, so weak signals may be lost: turn up the radio's volume or the input gain.`,
    };
  }
  return {
    kind: 'silence',
    sentence: live
      ? 'Nothing has been heard yet: open the squelch for a moment, and if the meter stays still, check the cable or choose another input.'
      : 'The audio is silent: check that the right input and channel were recorded.',
  };
}

export function weakSignal(protocol: string): Finding {
  return {
    kind: 'too-weak',
    sentence:
      protocol === 'pocsag'
        ? 'A pager transmission was heard, but too weak or too blurred to read: improve the antenna, or bring the microphone closer to the speaker.'
        : 'A signal was heard, but too weak or too distorted to read: check the tuning, and improve the antenna.',
  };
}

export function unknownTones(frequenciesHz: readonly number[]): Finding {
  const shown = frequenciesHz.slice(0, 6).map(Math.round).join(', ');
  return {
    kind: 'unknown-tones',
    sentence: `Tones at ${shown} Hz fit no tone set in use: let Earshot choose the set, or define one with these tones.`,
  };
}

export function offChannel(offsetsHz: readonly number[]): Finding {
  const shown = `${offsetsHz.slice(0, 8).join(', ')} Hz from the centre${offsetsHz.length > 8 ? ', and at more' : ''}`;
  return {
    kind: 'off-channel',
    sentence: `Nothing decoded on this channel, but there is a signal at ${shown}: decode the recording again at such an offset.`,
  };
}
