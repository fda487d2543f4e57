import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { BLOCK_SECONDS } from '../audio.ts';
import { MOST_PEAKS, noisePerHzIn, type Peak, peakCountIn } from './meter.ts';
import { Track, Voice } from './track.ts';

/** Just under the lowest paging tone, and above the highest CTCSS tone. */
const LOWEST_HZ = 274;
/** Peaks this far under the strongest of late are echoes, or the by-products of a codec. */
const DYNAMIC_RANGE = 1e-3;
/** The strongest is forgotten at 11 dB a second. */
const MEMORY_PER_BLOCK = 0.9;
/** Noise seldom makes a peak this high, so it counts as a sound. */
const SURE_SNR = 10;
const MOST_MISSED_BLOCKS = 3;

/** Joins the peaks of consecutive blocks into tracks. */
export class Tracker {
  /** Oldest first. */
  readonly live: Track[] = [];
  private readonly spare: Track[] = [];
  /** The first `voiceCount` are this block's, from low to high. */
  private readonly voices = Array.from({ length: MOST_PEAKS }, () => new Voice());
  private voiceCount = 0;
  private strongest = SILENT_POWER;

  /** A track is good only during the call. */
  constructor(private readonly onEnded: (track: Track) => void) {}

  /** `seconds` is the middle of the window that the meter's readings come from. */
  push(readings: Float32Array, seconds: number): void {
    this.findVoices(readings, seconds);
    const { voices, voiceCount } = this;
    let sounding = 0;
    for (let i = 0; i < voiceCount; i++) sounding += voices[i].weight;
    for (let i = 0; i < voiceCount; i++) {
      const voice = voices[i];
      voice.track?.add(voice, sounding - voice.weight, noisePerHzIn(readings), seconds);
    }
    this.endLostTracks(seconds);
  }

  private findVoices(readings: Float32Array, seconds: number): void {
    const { voices } = this;
    const peakCount = peakCountIn(readings);
    this.strongest = MEMORY_PER_BLOCK * this.strongest + SILENT_POWER;
    for (let i = 0; i < peakCount; i++) {
      const peak = voices[i];
      peak.read(readings, i);
      if (peak.frequencyHz >= LOWEST_HZ && peak.power > this.strongest) this.strongest = peak.power;
    }
    this.voiceCount = 0;
    for (let i = 0; i < peakCount; i++) {
      const voice = voices[i];
      if (voice.power < DYNAMIC_RANGE * this.strongest || this.joinsAsOvertone(voice)) continue;
      const track = voice.frequencyHz < LOWEST_HZ ? undefined : this.trackFor(voice, seconds);
      const isEcho = track !== undefined && track.blocks > 3 && voice.power < 0.3 * track.power;
      voice.track = track;
      voice.isSounding = voice.snr >= SURE_SNR && !isEcho;
      voice.even = voice.odd = 0;
      voices[i] = voices[this.voiceCount];
      voices[this.voiceCount++] = voice;
    }
  }

  /** A small loudspeaker can leave a tone 15 dB under its own overtone. CTCSS lies lower, and must not adopt a page. */
  private joinsAsOvertone({ frequencyHz, power, snr }: Peak): boolean {
    for (let i = 0; i < this.voiceCount; i++) {
      const voice = this.voices[i];
      if (!voice.isSounding) continue;
      const order = Math.floor(frequencyHz / voice.frequencyHz + 0.5);
      if (order < 2 || Math.abs(frequencyHz - order * voice.frequencyHz) > 0.005 * frequencyHz) continue;
      if (voice.track ? voice.power < 0.03 * power : order > 4 || voice.power < power) continue;
      if (snr >= SURE_SNR && order % 2 === 0) voice.even += power;
      if (snr >= SURE_SNR && order % 2 === 1) voice.odd += power;
      return true;
    }
    return false;
  }

  private trackFor(peak: Peak, seconds: number): Track {
    const { live, voices, voiceCount } = this;
    const taken = voiceCount > 0 ? voices[voiceCount - 1].track : undefined;
    for (let i = 0; i < live.length; i++) if (live[i].accepts(peak) && live[i] !== taken) return live[i];
    const track = this.spare.pop() ?? new Track();
    track.begin(seconds - BLOCK_SECONDS / 2);
    live.push(track);
    return track;
  }

  private endLostTracks(seconds: number): void {
    const { live } = this;
    let kept = 0;
    for (let i = 0; i < live.length; i++) {
      const track = live[i];
      // A track earns patience as it grows, so that those of noise are soon gone.
      const earned = track.blocks > 1 && track.snr > 5 * SURE_SNR ? MOST_MISSED_BLOCKS : track.blocks - 1;
      if (seconds - track.end < Math.min(earned, MOST_MISSED_BLOCKS) * BLOCK_SECONDS) {
        live[kept++] = track;
      } else {
        this.onEnded(track);
        this.spare.push(track);
      }
    }
    // Setting the length would give up the array's storage.
    while (live.length > kept) live.pop();
  }
}
