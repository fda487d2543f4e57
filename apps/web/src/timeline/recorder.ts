import { VOICE_BLOCK_SAMPLES } from '@earshot/protocols/audio.ts';
import type { MeasuredBlock } from '@earshot/receiver/front-end.ts';
import { ColumnMaker, type Columns, type Resolution } from '@earshot/ui/timeline/columns.ts';
import { type PackedBlock, packBlock } from './audio-history.ts';

/** 10 ms: about a pixel of the scrolling view. */
const LIVE_RESOLUTION: Resolution = { hopSamples: 80, windowSamples: 256 };
/** 40 ms: a file is decoded flat out, and its detail can be worked out when someone looks. */
const FILE_RESOLUTION: Resolution = { hopSamples: 320, windowSamples: 384 };
const FILE_BLOCKS_PER_CHUNK = 250;

/** What a decode worker sends to the page for the timeline. */
export interface Recorded {
  readonly live: boolean;
  readonly columns: Columns;
  /** A file needs none: it is read again. */
  readonly audio?: PackedBlock;
}

/** Runs beside the decoders, and turns their blocks into what the timeline draws and plays. */
export class Recorder {
  private readonly live: boolean;
  private maker: ColumnMaker | undefined;
  private nextIndex = 0;

  constructor(
    { live }: Pick<Recorded, 'live'>,
    private readonly send: (chunk: Recorded) => void,
  ) {
    this.live = live;
  }

  push({ audio, runOut }: MeasuredBlock): void {
    if (runOut) return;
    const { live } = this;
    const { index } = audio;
    if (index !== this.nextIndex) this.flush();
    this.nextIndex = index + 1;
    const resolution = live ? LIVE_RESOLUTION : FILE_RESOLUTION;
    this.maker ??= new ColumnMaker(resolution, (index * VOICE_BLOCK_SAMPLES) / resolution.hopSamples);
    this.maker.push(audio.voice);
    if (live) this.send({ live, columns: this.maker.take(), audio: packBlock(index, audio.wide) });
    else if (this.nextIndex % FILE_BLOCKS_PER_CHUNK === 0) this.send({ live, columns: this.maker.take() });
  }

  /** Sends all that is still waiting. */
  flush(): void {
    if (!this.maker) return;
    this.maker.pad();
    this.send({ live: this.live, columns: this.maker.take() });
    this.maker = undefined;
  }
}
