/** In the order of importance: the page shows the first that holds. */
export const ADVICE_KINDS = [
  'silence',
  'iq-as-audio',
  'off-channel',
  'wrong-rate',
  'voice-processing',
  'dropouts',
  'clipping',
  'too-quiet',
  'unsupported-signal',
  'too-weak',
  'unknown-tones',
  'speaker-audio',
] as const;

export type AdviceKind = (typeof ADVICE_KINDS)[number];

export interface Finding {
  readonly kind: AdviceKind;
  /** What was measured, and what to do. */
  readonly sentence: string;
}

export interface Advice extends Finding {
  /** When it was seen, in seconds from the start of the input. */
  readonly seconds: number;
}
