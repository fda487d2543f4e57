import { History } from '@earshot/dsp/history.ts';
import { butterworth, IirFilter } from '@earshot/dsp/iir.ts';
import { dbToAmplitude } from '@earshot/dsp/levels.ts';
import { median, roundTo } from '@earshot/dsp/numbers.ts';
import { Scratch } from '@earshot/dsp/scratch.ts';
import { type AudioBlock, BLOCK_SECONDS, LOW_RATE_HZ, VOICE_BLOCK_SAMPLES, VOICE_RATE_HZ } from '../audio.ts';
import type { DecodeOptions } from '../options.ts';
import type { Decoder, DecoderOutput } from '../protocol.ts';
import type { Span } from '../record.ts';
import { CallFinder, type Finding } from './call-finder.ts';
import { familiesOf } from './families.ts';
import { hasHoldingTone, HOLDING_WINDOW_SECONDS } from './holding-tone.ts';
import { lastOf } from './lists.ts';
import type { SelcallRecord, XtcssRecord } from './record.ts';
import { type Excerpt, type Report, reportCall } from './report.ts';
import { Scout } from './scout.ts';
import { chosenTonesets } from './tonesets.ts';

/** Holds the longest code that can be sent, with its lead-in. */
const MEMORY_SECONDS = 14;
/** The search starts this long before what the scout saw, and this long before a tone that was already sounding. */
const LOOK_BACK_SECONDS = 0.32;
const LONG_LOOK_BACK_SECONDS = 3;
/** The search waits until the scout has seen nothing for this long, but no longer than the second. */
const QUIET_SECONDS = 0.4;
const MOST_WAIT_SECONDS = 2.4;
/** A sequence is over when this much has followed it: time for a status tone to have begun. */
const SETTLED_SECONDS = 0.28;
/** Takes out DC, hum and sub-audible tones. */
const HIGH_PASS = butterworth('high-pass', 4, 230, VOICE_RATE_HZ);

export class SelcallDecoder implements Decoder {
  private readonly voice = new History(MEMORY_SECONDS * VOICE_RATE_HZ);
  private readonly low = new History(MEMORY_SECONDS * LOW_RATE_HZ);
  private readonly scout: Scout;
  private readonly finder: CallFinder;
  private readonly scratch = new Scratch();
  private now = 0;
  /** The stretch to be searched starts here, while there is one. */
  private from?: number;
  private searchedAt = 0;
  private reportedUntil = -Infinity;
  /** Reports in order, each held until it is known whether a holding tone follows. */
  private readonly waiting: Report[] = [];
  /** The address of the XTCSS call that is under way. */
  private openAddress?: string;

  constructor(
    private readonly options: DecodeOptions,
    private readonly output: DecoderOutput<SelcallRecord | XtcssRecord>,
  ) {
    const tonesets = chosenTonesets(options);
    const families = familiesOf(tonesets);
    this.scout = new Scout(families);
    this.finder = new CallFinder(tonesets, families);
  }

  get undecidedSince(): number {
    return Math.min(this.waiting[0]?.selcall.start ?? Infinity, (this.from ?? this.now) - LONG_LOOK_BACK_SECONDS);
  }

  get hearing(): string | undefined {
    return this.now - this.reportedUntil < 1 ? 'Selcall tones' : undefined;
  }

  push(audio: AudioBlock, readings: Float32Array): void {
    const { scout } = this;
    this.voice.append(audio.voice);
    this.low.append(audio.low);
    scout.push(readings);
    this.now = (audio.index + 1) * BLOCK_SECONDS;
    const seenAt = Math.max(scout.clearAt, scout.faintAt);
    if (this.from === undefined && seenAt > this.searchedAt + BLOCK_SECONDS / 4) {
      this.from = Math.max(scout.since, this.now - MOST_WAIT_SECONDS) - LOOK_BACK_SECONDS;
      this.searchedAt = this.now;
    }
    if (this.from !== undefined) {
      const quiet = this.now - seenAt >= QUIET_SECONDS;
      if (this.now - this.searchedAt >= (quiet ? SETTLED_SECONDS : MOST_WAIT_SECONDS)) this.search(this.from, quiet);
    }
    if (this.waiting.length > 0) this.release();
  }

  private search(from: number, quiet: boolean): void {
    const { scout, finder } = this;
    let excerpt = this.excerptFrom(from);
    const faintSeconds = scout.faintLengthsSince(from);
    let findings = finder.find(excerpt.samples, faintSeconds);
    if (
      findings.length > 0 &&
      spanOf(findings[0], excerpt).start < from + LOOK_BACK_SECONDS / 3 &&
      from > this.reportedUntil
    ) {
      excerpt = this.excerptFrom(from - LONG_LOOK_BACK_SECONDS);
      findings = finder.find(excerpt.samples, faintSeconds);
    }
    if (faintSeconds.length > 0) scout.learn(findings.length > 0);
    this.searchedAt = this.now;
    this.from = quiet ? undefined : this.now - 4 * LOOK_BACK_SECONDS;
    for (const finding of findings) {
      const span = spanOf(finding, excerpt);
      if (this.now - span.end < SETTLED_SECONDS && this.now - span.start < MEMORY_SECONDS - MOST_WAIT_SECONDS) {
        this.from = span.start - LOOK_BACK_SECONDS;
        return;
      }
      this.reportedUntil = span.end;
      if (finding.call) {
        this.waiting.push(reportCall(finding.call, excerpt));
      } else {
        const frequenciesHz = finding.notes
          .filter(({ lost }) => !lost)
          .map(({ frequencyHz }) => roundTo(frequencyHz, 1));
        this.output.observe({ protocol: 'selcall', kind: 'unknown-tones', ...span, frequenciesHz });
      }
    }
  }

  /** What has been reported is blanked, not cut, so that the trackers have a run-up to a tone just after it. */
  private excerptFrom(seconds: number): Excerpt {
    const first = Math.round(
      Math.max(seconds, this.reportedUntil - LOOK_BACK_SECONDS / 4, -LOOK_BACK_SECONDS) * VOICE_RATE_HZ,
    );
    const samples = this.voice.read(first, this.scratch.take(this.voice.end - first));
    const filter = new IirFilter(HIGH_PASS);
    // Between calls the filter clears a state that has died away, before it reaches the slow denormal numbers.
    for (let at = 0; at < samples.length; at += VOICE_BLOCK_SAMPLES)
      filter.apply(samples.subarray(at, at + VOICE_BLOCK_SAMPLES));
    samples.fill(0, 0, Math.max(0, Math.round(this.reportedUntil * VOICE_RATE_HZ) - first));
    return { samples, start: first / VOICE_RATE_HZ };
  }

  private release(): void {
    while (this.waiting.length > 0) {
      const { selcall, xtcss } = this.waiting[0];
      if (xtcss && this.now < xtcss.end + HOLDING_WINDOW_SECONDS) return;
      this.waiting.shift();
      const role = xtcss && this.roleOf(xtcss);
      if (xtcss && role) this.output.emit({ ...xtcss, role });
      else this.output.emit(xtcss && this.options.xtcss ? xtcss : selcall);
    }
  }

  private roleOf({ start, end, address, measured }: XtcssRecord): XtcssRecord['role'] {
    const amplitude = dbToAmplitude(median(measured.map(({ levelDb }) => levelDb)));
    const before = hasHoldingTone(this.low, start - HOLDING_WINDOW_SECONDS, amplitude);
    const after = hasHoldingTone(this.low, end, amplitude);
    if (!before && !after && !this.options.xtcss) return undefined;
    // Where the tone does not tell, a call's second code closes it.
    const closing = before === after ? address === this.openAddress : before;
    this.openAddress = closing ? undefined : address;
    return closing ? 'closing' : 'opening';
  }
}

function spanOf({ notes }: Finding, { start }: Excerpt): Span {
  return { start: start + notes[0].start / VOICE_RATE_HZ, end: start + lastOf(notes).end / VOICE_RATE_HZ };
}
