import { keyOf } from '@earshot/pager/call-memory.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { VoiceButton } from '@earshot/ui/pager/voice-button.tsx';
import type { ReactNode } from 'react';
import { play, stopPlaying, usePlaying } from '../output/player.ts';
import { useKeptVoices } from './kept-voices.ts';

/** Plays the voice that was kept with a record. Nothing shows if there is none. */
export function KeptVoiceButton({ record }: { record: DecodeRecord }): ReactNode {
  return <VoiceButtonFor voiceKey={keyOf(record)} />;
}

export function VoiceButtonFor({ voiceKey }: { voiceKey: string }): ReactNode {
  const voice = useKeptVoices(({ voices }) => voices.get(voiceKey));
  const isPlaying = usePlaying(({ name }) => name === voiceKey);
  if (!voice) return null;
  return (
    <VoiceButton
      seconds={voice.seconds}
      isPlaying={isPlaying}
      onClick={() => (isPlaying ? stopPlaying() : void play(voiceKey, voice.wav))}
    />
  );
}
