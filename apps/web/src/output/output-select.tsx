import { Select } from '@earshot/ui/controls/field.tsx';
import { type ReactNode, useEffect, useState } from 'react';
import { announceProblem } from '../notices/store.ts';
import { useOutput } from './transmit.ts';

const ASK = 'ask';

function canChooseOutput(): boolean {
  return 'mediaDevices' in navigator && 'setSinkId' in HTMLMediaElement.prototype;
}

async function listOutputs(): Promise<MediaDeviceInfo[]> {
  const devices = await navigator.mediaDevices.enumerateDevices();
  return devices.filter(({ kind, deviceId }) => kind === 'audiooutput' && !['', 'default'].includes(deviceId));
}

/** Browsers name the outputs only to a page that may use the microphone. */
async function askForOutputs(): Promise<MediaDeviceInfo[]> {
  try {
    const stream = await navigator.mediaDevices.getUserMedia({ audio: true });
    return await listOutputs().finally(() => stream.getTracks().forEach((track) => track.stop()));
  } catch {
    announceProblem('The browser lists its outputs only to a page that may use the microphone. Allow it, and retry.');
    return [];
  }
}

export function OutputSelect({ label }: { label: string }): ReactNode {
  const { deviceId } = useOutput();
  const [outputs, setOutputs] = useState<MediaDeviceInfo[]>([]);
  const canChoose = canChooseOutput();

  useEffect(() => {
    if (!canChoose) return undefined;
    const refresh = (): void => void listOutputs().then(setOutputs);
    refresh();
    navigator.mediaDevices.addEventListener('devicechange', refresh);
    return () => navigator.mediaDevices.removeEventListener('devicechange', refresh);
  }, [canChoose]);

  const isMissing = deviceId !== '' && !outputs.some((output) => output.deviceId === deviceId);
  return (
    <Select
      label={label}
      help={canChoose ? undefined : "This browser plays only on the system's output."}
      value={deviceId}
      options={[
        { value: '', label: "The system's output" },
        ...outputs.map((output, i) => ({ value: output.deviceId, label: output.label || `Output ${i + 1}` })),
        ...(isMissing ? [{ value: deviceId, label: 'An output that is not here now' }] : []),
        ...(canChoose && outputs.length === 0 ? [{ value: ASK, label: 'Another output…' }] : []),
      ]}
      onChange={(value) =>
        value === ASK ? void askForOutputs().then(setOutputs) : useOutput.setState({ deviceId: value })
      }
    />
  );
}
