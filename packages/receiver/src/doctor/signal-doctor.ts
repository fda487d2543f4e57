import { dbToPower } from '@earshot/dsp/levels.ts';
import { variance } from '@earshot/dsp/variance.ts';
import { BLOCK_SECONDS } from '@earshot/protocols/audio.ts';
import type { Observation } from '@earshot/protocols/protocol.ts';
import type { BaseRecord } from '@earshot/protocols/record.ts';
import type { MeasuredBlock } from '../front-end.ts';
import { type Advice, ADVICE_KINDS, type AdviceKind, type Finding } from './advice.ts';
import { explainBaud, isHarmonicOfKnownBaud } from './data-signals.ts';
import { HoleFinder } from './hole-finder.ts';
import { looksLikeIq } from './iq-likeness.ts';
import { LevelWatch } from './level-watch.ts';
import * as say from './sentences.ts';
import { SpectrumWatch } from './spectrum-watch.ts';

/** A finding holds this long after it was last seen. */
const HOLD_SECONDS = 20;
/** The level is judged after this long, or at the end. A pipe may be a file that opens with silence. */
const LEVEL_PATIENCE_SECONDS = { live: 5, pipe: 60 };
/** One hole may be a splice or a squelch. This many within `HOLD_SECONDS` are a fault. */
const DROPOUTS_NEEDED = 3;
/** A block is sound, and worth a look at its spectrum, within this of the loudest so far. */
const SOUND_POWER = dbToPower(-30);
/** How many more stretches of a stereo input must look like IQ than not. */
const IQ_VOTES_NEEDED = 8;
/** A second of a P25 control channel. */
const LEAST_COUNTED_BLOCKS = 40;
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
  private readonly spectrum = new SpectrumWatch((baud) => this.strangeBaud(baud));
  private readonly suspicions = new Map<AdviceKind, Suspicion>();
  private readonly protocolsHeard = new Set<string>();
  private dropoutSeconds: number[] = [];
  private blockCount = { good: 0, bad: 0 };
  private seconds = 0;
  private loudest = 0;
  private iqVotes = 0;
  private hasDecoded = false;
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
    if (runOut) return;
    const { live, endless, iq } = this.options;
    this.seconds = (audio.index + 1) * BLOCK_SECONDS;
    const power = variance(audio.voice, 3);
    this.loudest = Math.max(this.loudest, power);
    this.spectrum.push(audio.wide, power > SOUND_POWER * this.loudest);
    if (this.suspicions.size > 0) this.settleSuspicions(this.seconds);
    if (iq) return;
    // Said only once: it explains a limit, and is no fault.
    if (this.spectrum.bands.isFiltered && !this.findings.has('speaker-audio'))
      this.suspect(say.SPEAKER_AUDIO, UNFILTERED_PROTOCOLS);
    if (this.level.push(audio.wide, power)) this.find(say.CLIPPING);
    if (this.holes.push(audio.wide)) this.dropout();
    const patience = live ? LEVEL_PATIENCE_SECONDS.live : endless ? LEVEL_PATIENCE_SECONDS.pipe : Infinity;
    if (this.seconds >= patience) this.judgeLevel();
  }

  record({ protocol, damaged }: BaseRecord): void {
    this.protocolsHeard.add(protocol);
    this.hasDecoded ||= !damaged;
  }

  observation(observation: Observation): void {
    if (observation.kind === 'too-weak') this.find(say.weakSignal(observation.protocol));
    if (observation.kind === 'unknown-tones') this.find(say.unknownTones(observation.frequenciesHz));
    if (observation.kind !== 'block-count') return;
    const [good, bad] = [this.blockCount.good + observation.good, this.blockCount.bad + observation.bad];
    const isEnough = good + bad >= LEAST_COUNTED_BLOCKS;
    if (isEnough && bad > good) this.find(say.weakSignal(observation.protocol));
    this.blockCount = isEnough ? { good: 0, bad: 0 } : { good, bad };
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
    this.dropoutSeconds = [...this.dropoutSeconds, this.seconds].slice(-DROPOUTS_NEEDED);
    const areMany = this.dropoutSeconds.length === DROPOUTS_NEEDED;
    if (areMany && this.seconds - this.dropoutSeconds[0] < HOLD_SECONDS) this.find(say.DROPOUTS);
  }

  /** The input has ended. */
  finish(): void {
    this.settleSuspicions(Infinity);
    if (!this.options.iq) this.judgeLevel();
  }

  private get steadyIsIdle(): boolean {
    return (this.options.live ?? false) && !this.hasDecoded;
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
