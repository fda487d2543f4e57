import { median } from '@earshot/dsp/numbers.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import { FaintSearch } from './faint-search.ts';
import type { Family } from './families.ts';
import { withHiddenTones } from './hidden-tones.ts';
import { energyOf, LEAST_TONES, lengthOf, type Note, overlap, type Phrase, USUAL_TONES } from './note.ts';
import { findPhrases } from './phrasing.ts';
import { RidgeTracker } from './ridge.ts';
import { fitTone } from './sine-fit.ts';
import type { Toneset } from './tonesets.ts';
import { type Call, judgeClear, machineLikeness, rankSpellings } from './verdict.ts';

/** A sequence of tones: a call, or clear tones that fit no chosen set. */
export interface Finding {
  /** Preamble and status tones included. */
  readonly notes: readonly Note[];
  readonly call?: Call;
}

/** Set above the most that hours of speech, static and data reached. */
const LEAST_CLEAR_EVIDENCE = 11;
const LEAST_FAINT_EVIDENCE = 28;
const INVALID_FAINT_COST = 15;
const LEAST_FAINT_TONES = 4;
const LEAST_UNKNOWN_LIKENESS = 12;
const LEAST_UNKNOWN_TONES = 4;
const LEAST_UNKNOWN_STEP = 0.04;
/** When the notes are this pure, no tone can have been lost in noise. */
const ABOVE_NOISE_PURITY = 0.8;
/** A whole address whose every note is this pure has nothing to gain from the search in noise. */
const STRONG_PURITY = 0.5;

/** Finds the calls in an excerpt of the voice band. */
export class CallFinder {
  /** 16 ms resolves the shortest tones; 32 ms sees through echoes and noise. */
  private readonly quickTracker = new RidgeTracker(0.016 * VOICE_RATE_HZ);
  private readonly steadyTracker = new RidgeTracker(0.032 * VOICE_RATE_HZ);
  private readonly faintSearch: FaintSearch;

  constructor(
    private readonly tonesets: readonly Toneset[],
    families: readonly Family[],
  ) {
    this.faintSearch = new FaintSearch(families);
  }

  /** In order of time. `faintSeconds` are the tone lengths at which there may be a faint call. */
  find(samples: Float32Array, faintSeconds: readonly number[]): Finding[] {
    const noisy = faintSeconds.length > 0;
    const follow = (tracker: RidgeTracker): Phrase[] =>
      findPhrases(samples, tracker.notes(samples), tracker.windowSamples);
    const phrases = follow(this.quickTracker);
    // Speech seldom gives a phrase with any promise, and is spared the second pass.
    if (noisy || phrases.some(({ notes, period }) => machineLikeness(notes, period) > 0))
      phrases.push(...follow(this.steadyTracker));
    let findings = bestApart(phrases.flatMap((phrase) => this.judge(samples, phrase) ?? [])).map(withUnsureEnds);
    const unsure = findings.filter((finding) => !isSure(finding));
    if (findings.length === 0 ? noisy : unsure.length > 0) {
      const heardSeconds = unsure.map(({ notes }) => median(notes.map(lengthOf)) / VOICE_RATE_HZ);
      for (const faint of this.findFaint(samples, [...faintSeconds, ...heardSeconds])) {
        const rivals = findings.filter((other) => overlap(other.notes, faint.notes));
        const prevails = (rival: Finding): boolean =>
          isClear(rival) || energyOf(rival.notes) > 1.25 * energyOf(faint.notes);
        if (!rivals.some(prevails)) findings = [...findings.filter((other) => !rivals.includes(other)), faint];
      }
    }
    return findings.sort((a, b) => a.notes[0].start - b.notes[0].start);
  }

  private judge(samples: Float32Array, phrase: Phrase): Finding | undefined {
    let call = judgeClear(phrase, this.tonesets);
    const fuller =
      call && call.evidence > LEAST_CLEAR_EVIDENCE / 2 && withHiddenTones(samples, phrase, call.spellings[0]);
    if (fuller) call = judgeClear(fuller, this.tonesets);
    if (call && call.evidence >= LEAST_CLEAR_EVIDENCE) return findingOf(call);
    const { notes, period } = phrase;
    return notes.length >= LEAST_UNKNOWN_TONES &&
      !isSweep(notes) &&
      machineLikeness(notes, period) >= LEAST_UNKNOWN_LIKENESS
      ? { notes }
      : undefined;
  }

  private findFaint(samples: Float32Array, toneSeconds: readonly number[]): Finding[] {
    return this.faintSearch.find(samples, toneSeconds).flatMap(({ evidence, ...phrase }) => {
      const spellings = rankSpellings(phrase, this.tonesets);
      if (spellings.length === 0 || spellings[0].sequence.length < LEAST_FAINT_TONES) return [];
      if (evidence < LEAST_FAINT_EVIDENCE + (spellings[0].invalid === undefined ? 0 : INVALID_FAINT_COST)) return [];
      // Measured only now: in this much noise, a tone's own frequency says less than the common offset.
      for (const note of phrase.notes) fitTone(samples, note, phrase.period / 2);
      return [findingOf({ spellings, evidence })];
    });
  }
}

function findingOf(call: Call): Finding {
  const [{ before, sequence, after }] = call.spellings;
  return { call, notes: [...(before ? [before] : []), ...sequence, ...after].map(({ note }) => note) };
}

/** A slow sweep is cut into notes that each lie a little beyond the last. */
function isSweep(notes: readonly Note[]): boolean {
  return (
    median(notes.slice(1).map(({ frequencyHz }, i) => Math.abs(frequencyHz / notes[i].frequencyHz - 1))) <
    LEAST_UNKNOWN_STEP
  );
}

function isSure(finding: Finding): boolean {
  const letters = finding.call?.spellings[0].sequence ?? [];
  const strong = letters.every(({ note, doubtful }) => !doubtful && note.purity > STRONG_PURITY);
  return isClear(finding) || (strong && letters.length >= USUAL_TONES);
}

function isClear({ notes }: Finding): boolean {
  return median(notes.map(({ purity }) => purity)) > ABOVE_NOISE_PURITY;
}

/** Followed tone by tone through noise or echoes, a short sequence may be a longer one that lost an end. */
function withUnsureEnds(finding: Finding): Finding {
  const { call, notes } = finding;
  const sure = notes.length > LEAST_TONES ? isClear(finding) : notes.every(({ purity }) => purity > ABOVE_NOISE_PURITY);
  if (!call || notes.length >= USUAL_TONES || sure) return finding;
  const spellings = call.spellings.map((spelling) => ({
    ...spelling,
    sequence: spelling.sequence.map((letter, i, all) =>
      i === 0 || i === all.length - 1 ? { ...letter, doubtful: true } : letter,
    ),
  }));
  return { notes, call: { ...call, spellings } };
}

/** Of findings that overlap, keeps the one with the most evidence. */
function bestApart(findings: readonly Finding[]): Finding[] {
  const kept: Finding[] = [];
  for (const finding of findings.toSorted((a, b) => (b.call?.evidence ?? 0) - (a.call?.evidence ?? 0))) {
    if (!kept.some((other) => overlap(other.notes, finding.notes))) kept.push(finding);
  }
  return kept;
}
