import { LEAST_RATE_HZ, MOST_AUDIO_RATE_HZ, MOST_IQ_RATE_HZ } from '@earshot/receiver/recordings/recording.ts';

const MULTIPLIERS: Partial<Record<string, number>> = { k: 1e3, m: 1e6 };

/** Reads a sample rate as people write it: "22050", "48,000", "44.1 kHz", "2.4M". */
export function parseRate(text: string, iq: boolean): { rateHz: number } | { problem: string } {
  const [, digits = '', prefix = ''] =
    /^([\d.,]+)([km]?)(?:hz|s\/s|sps)?$/.exec(text.toLowerCase().replaceAll(/\s/g, '')) ?? [];
  // No rate has a fraction of a hertz, so without a prefix a mark before three digits groups thousands.
  const plain = prefix ? digits.replace(',', '.') : digits.replaceAll(/[.,](?=\d{3}(?!\d))/g, '');
  const rateHz = Math.round(Number(plain) * (MULTIPLIERS[prefix] ?? 1));
  const most = iq ? MOST_IQ_RATE_HZ : MOST_AUDIO_RATE_HZ;
  if (rateHz >= LEAST_RATE_HZ && rateHz <= most) return { rateHz };
  return { problem: `Give a rate from ${LEAST_RATE_HZ} to ${most} Hz, such as 22050 or 48k.` };
}

/** The local time, as a `datetime-local` input wants it. */
export function toLocalInput(timeMs: number): string {
  return new Date(timeMs - 60_000 * new Date(timeMs).getTimezoneOffset()).toISOString().slice(0, 19);
}
