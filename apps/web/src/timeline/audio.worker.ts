import type { BaseRecord, Span } from '@earshot/protocols/record.ts';
import { blobInput } from '@earshot/receiver/recordings/input.ts';
import { RecordingAudio } from '@earshot/receiver/recordings/recording-audio.ts';
import type { Clip } from '@earshot/ui/timeline/scene.ts';
import { expose, transfer } from 'comlink';
import type { Source } from '../sources/source.ts';
import { analyse } from './analyse.ts';

type FileSource = Source & { readonly file: File };

/** The files last read stay open, with the places to seek to that they have learnt: one on show, one being replayed. */
const MOST_OPEN = 2;
let opened: readonly { readonly id: string; readonly audio: RecordingAudio }[] = [];

async function open({ id, file, neighbours, reading }: FileSource): Promise<RecordingAudio> {
  const audio =
    opened.find((other) => other.id === id)?.audio ??
    (await RecordingAudio.open(blobInput(file, file.name, neighbours), reading));
  opened = [{ id, audio }, ...opened.filter((other) => other.id !== id)].slice(0, MOST_OPEN);
  return audio;
}

async function readFile(source: FileSource, span: Span, channel: BaseRecord['channel']): Promise<Clip> {
  const audio = await open(source);
  const { samples, rateHz } = await audio.read(span, channel);
  return transfer({ samples, rateHz, start: Math.max(0, Math.round(span.start * rateHz)) / rateHz }, [samples.buffer]);
}

const api = { readFile, analyse };
export type AudioWorker = typeof api;
expose(api);
