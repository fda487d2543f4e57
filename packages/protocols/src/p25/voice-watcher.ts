import { powerToDb } from '@earshot/dsp/levels.ts';
import type { Span } from '../record.ts';
import { CORRECTABLE_BITS } from './coding/nid.ts';
import type { Frame } from './frame-reader.ts';
import type { P25VoiceRecord } from './record.ts';

/** Longer than two lost voice frames. */
const SILENCE_SECONDS = 0.8;
/** Noise can pass for one frame, but not for two with the same NAC. */
const LEAST_FRAMES = 2;

interface Transmission {
  readonly nac: number;
  readonly start: number;
  end: number;
  frames: number;
  snrSum: number;
  hasSpeech: boolean;
}

/** Gathers the frames of a voice channel into transmissions. */
export class VoiceWatcher {
  private current: Transmission | undefined = undefined;

  constructor(private readonly emit: (record: P25VoiceRecord) => void) {}

  take({ nid, snr, goodBlocks }: Frame, { start, end }: Span): void {
    const { nac, unit, wrongBits } = nid;
    if (wrongBits > CORRECTABLE_BITS) return;
    const hasSpeech = unit === 'voice1' || unit === 'voice2';
    if (unit === 'voiceHeader' || goodBlocks > 0 || nac !== this.current?.nac) this.close();
    if (unit === 'trunking' || unit === 'packet') return;
    // Terminators fill a repeater's hang time; only the first belongs to the transmission.
    const isTerminator = !hasSpeech && unit !== 'voiceHeader';
    if (!isTerminator) this.current ??= { nac, start, end, frames: 0, snrSum: 0, hasSpeech };
    if (!this.current) return;
    this.current.end = end;
    this.current.frames++;
    this.current.snrSum += snr;
    this.current.hasSpeech ||= hasSpeech;
    if (isTerminator) this.close();
  }

  advanceTo(seconds: number): void {
    if (this.current && seconds - this.current.end > SILENCE_SECONDS) this.close();
  }

  private close(): void {
    if (!this.current) return;
    const { nac, start, end, frames, snrSum, hasSpeech } = this.current;
    this.current = undefined;
    if (!hasSpeech || frames < LEAST_FRAMES) return;
    this.emit({ protocol: 'p25-voice', start, end, snrDb: powerToDb(snrSum / frames), damaged: false, nac });
  }
}
