import type { ReactNode } from 'react';
import { FileButton, IconButton } from '../controls/button.tsx';
import { Row } from '../controls/layout.tsx';
import styles from './generator.module.css';

interface VoicePickerProps {
  file?: File;
  mostSeconds: number;
  onChange: (file: File | undefined) => void;
}

export function VoicePicker({ file, mostSeconds, onChange }: VoicePickerProps): ReactNode {
  return (
    <Row>
      <FileButton icon="file" onFiles={([chosen]) => onChange(chosen)}>
        Choose a voice recording
      </FileButton>
      <span className={styles.note}>
        {file?.name ?? `Optional, up to ${mostSeconds} s. It is sent with the signal.`}
      </span>
      {file && (
        <IconButton icon="close" size="small" label="Leave the recording out" onClick={() => onChange(undefined)} />
      )}
    </Row>
  );
}
