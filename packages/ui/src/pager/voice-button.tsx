import type { ReactNode } from 'react';
import { Button } from '../controls/button.tsx';

interface VoiceButtonProps {
  seconds: number;
  isPlaying: boolean;
  onClick: () => void;
}

export function VoiceButton({ seconds, isPlaying, onClick }: VoiceButtonProps): ReactNode {
  const length = `${Math.max(1, Math.round(seconds))} s`;
  return (
    <Button
      size="small"
      icon={isPlaying ? 'stop' : 'play'}
      aria-label={`${isPlaying ? 'Stop' : 'Play'} the kept voice, ${length}`}
      onClick={onClick}
    >
      {length}
    </Button>
  );
}
