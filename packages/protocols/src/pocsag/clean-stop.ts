// Some transmitters stop on a message's last bit, with no idle word. A fade, a dropout or a slipped clock also
// leave a message without one, and then it is cut short. These tests tell the first case from the rest.
import type { History } from '@earshot/dsp/history.ts';
import { countOnes } from '@earshot/dsp/numbers.ts';
import { WIDE_RATE_HZ } from '../audio.ts';
import { IDLE, isSlippedIdle, isSteadyWord, syndromeOf, WORD_BITS } from './codeword.ts';
import { fellQuiet, glimpse, GLIMPSE_SECONDS } from './glimpse.ts';
import type { RawWords } from './page-assembler.ts';
import { OPENING_BITS } from './word-reader.ts';
import { type Slot, SURE_DOUBT } from './word-source.ts';

/** Eight bits of a steady signal stay under this in 99 words of 100. */
const MOST_SIGNAL_SURPRISE = 2.5;
/** By then a squelch has closed, and a room has grown quiet. */
const AFTERWARDS_SECONDS = 0.18;
/** An open squelch's roar is rougher than any readable signal by at least this. */
const ROAR_ROUGHNESS = 2.5;

export function stopsClean({ words, trailing }: RawWords, history: History): boolean {
  const last = words[words.length - 1];
  if (last.doubt >= SURE_DOUBT || trailing.slice(0, 1).some(hasBegun)) return false;
  if (trailing.some(({ heard }) => heard === IDLE || isSlippedIdle(heard))) return false;
  // Another burst took over before the audio could tell.
  if ((last.end + AFTERWARDS_SECONDS + GLIMPSE_SECONDS) * WIDE_RATE_HZ > history.end) return false;
  const before = glimpse(history, last.end - GLIMPSE_SECONDS);
  const after = glimpse(history, last.end + AFTERWARDS_SECONDS);
  return fellQuiet(before, after) || after.roughness > ROAR_ROUGHNESS * before.roughness;
}

/** Whether a lost word was on its way all the same: its bits make a codeword, or at least start as a signal's do. */
function hasBegun({ heard, openingSurprise }: Slot): boolean {
  const opening = heard >>> (WORD_BITS - OPENING_BITS);
  const edges = countOnes((opening ^ (opening >>> 1)) % 2 ** (OPENING_BITS - 1));
  return (syndromeOf(heard) === 0 && !isSteadyWord(heard)) || (edges > 1 && openingSurprise < MOST_SIGNAL_SURPRISE);
}
