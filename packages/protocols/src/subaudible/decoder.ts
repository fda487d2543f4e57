import type { AudioBlock } from '../audio.ts';
import type { Decoder, DecoderOutput } from '../protocol.ts';
import { CtcssReceiver } from './ctcss-receiver.ts';
import { DcsReceiver } from './dcs-receiver.ts';
import { Listening, LOOK_BACK_SECONDS } from './listening.ts';
import type { SubaudibleRecord } from './record.ts';

/** Searching every 160 ms finds any tone or code of 0.7 s. A tone's phase is followed twice as often. */
const BLOCKS_PER_SEARCH = 4;
const BLOCKS_PER_FOLLOW = 2;

export class SubaudibleDecoder implements Decoder {
  private readonly listening = new Listening();
  private readonly ctcss: CtcssReceiver;
  private readonly dcs: DcsReceiver;

  constructor(output: DecoderOutput<SubaudibleRecord>) {
    this.ctcss = new CtcssReceiver(this.listening, output);
    this.dcs = new DcsReceiver(this.listening, output);
  }

  /** These signals run under others, so no protocol should yield to them, nor wait for this. */
  get undecidedSince(): number {
    return this.hearing === undefined ? this.listening.now - LOOK_BACK_SECONDS : 0;
  }

  get hearing(): string | undefined {
    const { toneHz } = this.ctcss;
    if (toneHz !== undefined) return `CTCSS ${toneHz.toFixed(1)} Hz`;
    return this.dcs.code === undefined ? undefined : `DCS ${this.dcs.code}`;
  }

  push({ index, voice }: AudioBlock, lowBand: Float32Array): void {
    this.listening.low.append(lowBand);
    this.listening.voice.append(voice);
    if (index % BLOCKS_PER_FOLLOW === 0) this.ctcss.follow();
    if (index % BLOCKS_PER_SEARCH !== 0) return;
    this.ctcss.look();
    // A transmitter sends one or the other, and a tone would keep the search for a code awake.
    if (this.dcs.code !== undefined || this.ctcss.toneHz === undefined) this.dcs.update();
  }
}
