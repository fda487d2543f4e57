import { dbToPower } from '@earshot/dsp/levels.ts';
import { variance } from '@earshot/dsp/variance.ts';
import { BLOCK_SECONDS } from '@earshot/protocols/audio.ts';
import type { Observation } from '@earshot/protocols/protocol.ts';
import type { BaseRecord } from '@earshot/protocols/record.ts';
import type { MeasuredBlock } from '../front-end.ts';
import { type Advice, ADVICE_KINDS, type AdviceKind, type Finding } from './advice.ts';
import { explainBaud, isHarmonicOfKnownBaud } from './data-signals.ts';
import { DropoutWatch } from './dropout-watch.ts';
import { HoleFinder } from './hole-finder.ts';
import { looksLikeIq } from './iq-likeness.ts';
import { LevelWatch } from './level-watch.ts';
import * as say from './sentences.ts';
import { SpectrumWatch } from './spectrum-watch.ts';

/** A finding holds this long after it was last seen. */
const HOLD_SECONDS = 20;
/** The level is judged after this long, or at the end. A pipe may be a file that opens with silence. */
const LEVEL_PATIENCE_SECONDS = { live: 5, pipe: 60 };
/** A block is sound, and worth a look at its spectrum, within this of the loudest so far. */
const SOUND_POWER = dbToPower(-30);
/** How many more stretches of a stereo input must look like IQ than not. */
const IQ_VOTES_NEEDED = 8;
/** A second of a P25 control channel. */
const LEAST_COUNTED_BLOCKS = 40;
/** A signal that ends this near the end of the input was cut off, not too weak. */
const CUT_OFF_SECONDS = 0.3;
/** Tones closer than this are one: half the step of the densest Selcall set. */
const SAME_TONE_SHARE = 0.03;
/** Long enough for a page or a transmission to end, and its record to refute a suspicion. */
const REFUTATION_SECONDS = 30;
const DATA_PROTOCOLS = ['pocsag', 'p25', 'p25-voice'];
/** These prove that nothing has filtered the audio. */
const UNFILTERED_PROTOCOLS = ['ctcss', 'dcs', 'xtcss', 'p25', 'p25-voice'];

export interface DoctorOptions {
  readonly rateHz: number;
  /** A microphone or line input. */
  readonly live?: boolean;
  /** A pipe, whose end may never come. */
  readonly endless?: boolean;
  /** The audio comes from our own demodulator, so its level and filters are beyond reproach. */
  readonly iq?: boolean;
}

interface Suspicion {
  readonly finding: Finding;
  readonly dueSeconds: number;
  readonly refutedBy: readonly string[];
}

/** Says why nothing decodes, from what it measures and what the decoders and the host tell it. */
export class SignalDoctor {
  private readonly findings = new Map<AdviceKind, Advice>();
  private readonly level = new LevelWatch();
  private readonly holes = new HoleFinder();
  private readonly dropouts = new DropoutWatch(() => this.find(say.DROPOUTS));
  private readonly spectrum = new SpectrumWatch((baud) => this.strangeBaud(baud));
  private readonly suspicions = new Map<AdviceKind, Suspicion>();
  private readonly protocolsHeard = new Set<string>();
  private blockCount = { good: 0, bad: 0, end: -Infinity };
  private seconds = 0;
  private loudest = 0;
  private iqVotes = 0;
  private hasDecoded = false;
  private hasEnded = false;
  private isVoiceProcessed = false;

  /** `onAdvice` hears of each kind of finding once. */
  constructor(
    private readonly options: DoctorOptions,
    private readonly onAdvice?: (advice: Advice) => void,
  ) {}

  get hasHeardAnything(): boolean {
    return this.protocolsHeard.size > 0;
  }

  /** The most important finding that still holds. */
  get advice(): Advice | undefined {
    const level = this.level.verdict(this.steadyIsIdle)?.kind;
    return ADVICE_KINDS.map((kind) => this.findings.get(kind)).find((advice) => {
      if (advice?.kind === 'voice-processing') return this.isVoiceProcessed;
      if (advice?.kind === 'silence' || advice?.kind === 'too-quiet') return advice.kind === level;
      return advice !== undefined && this.seconds - advice.seconds < HOLD_SECONDS;
    });
  }

  block({ audio, runOut }: MeasuredBlock): void {
    this.hasEnded = runOut;
    if (runOut) return;
    const { live, endless, iq } = this.options;
    this.seconds = (audio.index + 1) * BLOCK_SECONDS;
    const power = variance(audio.voice);
    this.loudest = Math.max(this.loudest, power);
    this.spectrum.push(audio.wide, power > SOUND_POWER * this.loudest);
    if (this.suspicions.size > 0) this.settleSuspicions(this.seconds);
    if (iq) return;
    // Said only once: it explains a limit, and is no fault.
    if (this.spectrum.bands.isFiltered && !this.findings.has('speaker-audio'))
      this.suspect(say.SPEAKER_AUDIO, UNFILTERED_PROTOCOLS);
    if (this.level.push(audio.wide, power)) this.find(say.CLIPPING);
    if (this.holes.push(audio.wide)) this.dropouts.hole(audio.index * BLOCK_SECONDS);
    this.dropouts.advanceTo(this.seconds);
    const patience = live ? LEVEL_PATIENCE_SECONDS.live : endless ? LEVEL_PATIENCE_SECONDS.pipe : Infinity;
    if (this.seconds >= patience) this.judgeLevel();
  }

  record(record: BaseRecord): void {
    this.protocolsHeard.add(record.protocol);
    this.hasDecoded ||= !record.damaged;
    this.dropouts.record(record);
  }

  observation(observation: Observation): void {
    const { kind, protocol, end } = observation;
    const isCutOff = this.hasEnded && end > this.seconds - CUT_OFF_SECONDS;
    if (kind === 'too-weak' && !isCutOff) this.find(say.weakSignal(protocol));
    if (kind === 'unknown-tones' && !isWarble(observation.frequenciesHz))
      this.find(say.unknownTones(observation.frequenciesHz));
    if (kind === 'block-count') this.countBlocks(observation);
  }

  /** About a tenth of a second from the two sides of a stereo input. */
  sides(left: Float32Array, right: Float32Array): void {
    this.iqVotes = Math.max(0, this.iqVotes + (looksLikeIq(left, right, this.options.rateHz) ? 1 : -1));
    if (this.iqVotes >= IQ_VOTES_NEEDED && !this.hasDecoded) this.find(say.IQ_AS_AUDIO);
  }

  /** Whether the browser kept its echo cancelling, noise suppression or gain control on. */
  voiceProcessing(on: boolean): void {
    this.isVoiceProcessed = on;
    if (on) this.find(say.VOICE_PROCESSING);
  }

  /** Some audio was lost just now. */
  dropout(): void {
    this.dropouts.loss(this.seconds);
  }

  /** The input has ended. */
  finish(): void {
    this.settleSuspicions(Infinity);
    this.dropouts.advanceTo(Infinity);
    if (!this.options.iq) this.judgeLevel();
  }

  private get steadyIsIdle(): boolean {
    return (this.options.live ?? false) && !this.hasDecoded;
  }

  private countBlocks(count: Extract<Observation, { kind: 'block-count' }>): void {
    // Stray losses must not add up over hours.
    const earlier = count.start - this.blockCount.end < HOLD_SECONDS ? this.blockCount : { good: 0, bad: 0 };
    const [good, bad] = [earlier.good + count.good, earlier.bad + count.bad];
    const isEnough = good + bad >= LEAST_COUNTED_BLOCKS;
    if (isEnough && bad > good) this.find(say.weakSignal(count.protocol));
    this.blockCount = { good, bad, end: isEnough ? -Infinity : count.end };
  }

  private judgeLevel(): void {
    const verdict = this.level.verdict(this.steadyIsIdle);
    if (!verdict || (verdict.kind === 'silence' && this.hasDecoded)) return;
    this.find(say.levelFinding(verdict, this.options.live ?? false));
  }

  private strangeBaud(baud: number): void {
    const finding = explainBaud(baud, this.options.live ? undefined : this.options.rateHz);
    if (isHarmonicOfKnownBaud(baud)) this.suspect(finding, DATA_PROTOCOLS);
    else this.find(finding);
  }

  private suspect(finding: Finding, refutedBy: readonly string[]): void {
    if (this.suspicions.has(finding.kind)) return;
    this.suspicions.set(finding.kind, { finding, refutedBy, dueSeconds: this.seconds + REFUTATION_SECONDS });
  }

  private settleSuspicions(seconds: number): void {
    for (const { finding, dueSeconds, refutedBy } of this.suspicions.values()) {
      if (seconds < dueSeconds) continue;
      this.suspicions.delete(finding.kind);
      const isWithdrawn = finding.kind === 'speaker-audio' && !this.spectrum.bands.isFiltered;
      if (!isWithdrawn && !refutedBy.some((protocol) => this.protocolsHeard.has(protocol))) this.find(finding);
    }
  }

  private find(finding: Finding): void {
    const advice = { ...finding, seconds: this.seconds };
    if (!this.findings.has(finding.kind)) this.onAdvice?.(advice);
    this.findings.set(finding.kind, advice);
  }
}

/** Two tones in turn are an alert, and no code in any set. */
function isWarble(frequenciesHz: readonly number[]): boolean {
  return frequenciesHz.every((hz, i) => Math.abs(hz / frequenciesHz[i % 2] - 1) < SAME_TONE_SHARE);
}
