import type { BaseRecord, Span } from '@earshot/protocols/record.ts';
import { blobInput } from '@earshot/receiver/recordings/input.ts';
import { RecordingAudio } from '@earshot/receiver/recordings/recording-audio.ts';
import type { Clip } from '@earshot/ui/timeline/scene.ts';
import { expose, transfer } from 'comlink';
import type { Source } from '../sources/source.ts';
import { analyse } from './analyse.ts';

/** The file last read stays open, with the places to seek to that it has learnt. */
let opened: { readonly sourceId: string; readonly audio: RecordingAudio } | undefined;

async function readFile(source: Source & { file: File }, span: Span, channel: BaseRecord['channel']): Promise<Clip> {
  const { id, file, neighbours, reading } = source;
  const audio =
    opened?.sourceId === id ? opened.audio : await RecordingAudio.open(blobInput(file, file.name, neighbours), reading);
  opened = { sourceId: id, audio };
  const { samples, rateHz } = await audio.read(span, channel);
  return transfer({ samples, rateHz, start: Math.round(span.start * rateHz) / rateHz }, [samples.buffer]);
}

const api = { readFile, analyse };
export type AudioWorker = typeof api;
expose(api);
