// What a sequence of tones can mean: the HSC rules, and the habits of real radios beyond them.
import { expandRepeats, readHsc, ungroupData } from './hsc.ts';
import type { SelcallReading, XtcssCode } from './record.ts';
import { EEA, type Toneset, XTC_E } from './tonesets.ts';

/** A sequence in one tone set. */
export interface Spelt {
  readonly toneset: Toneset;
  /** As `tonesOf` has them, and "?" for a tone that is not known. */
  readonly letters: string;
  /** The first tone is longer than the rest. */
  readonly longFirst?: boolean;
  readonly preamble?: string;
  /** Tones that came after a short pause. */
  readonly afterPause?: string;
}

export type Meaning = Omit<SelcallReading, 'toneset'>;

export interface Meanings {
  /** The likeliest first. When the tones break a rule there is one, which holds only the tones. */
  readonly meanings: readonly Meaning[];
  readonly invalid?: string;
}

/** An address, a separator tone, then another address or status digits; or more of the same. */
const JOINED = /^[0-9A?][0-9AE?]{3,}([BCDF][0-9A?][0-9AE?]*)+$/;
/** Two five-tone addresses with the repeat tone as their separator. */
const JOINED_BY_REPEAT = /^([0-9A?][0-9AE?]{4})E([0-9A?][0-9AE?]{4})$/;
/** In ZVEI1 and EEA, Zetron's X tone is the group tone; elsewhere it is C. */
const X_TONE_IS_A = ['ZVEI1', 'EEA'];

export function meaningsOf(spelt: Spelt): Meanings {
  const { letters, longFirst, preamble, afterPause } = spelt;
  const xtc = letters.includes(XTC_E) || /B.*F/.test(letters);
  const tones = xtc ? letters.replaceAll('E', 'X').replaceAll(XTC_E, 'E') : letters;
  const around = {
    tones,
    ...(xtc && { form: 'XTC' as const }),
    ...(preamble !== undefined && { preamble }),
    ...(afterPause !== undefined && { status: expandRepeats(afterPause) }),
  };
  const call = readWithUnknowns(tones, xtc ? 'XTC' : 'QTC');
  const joined = xtc ? undefined : readJoined(tones, 'invalid' in call);
  const meanings: Meaning[] = joined ? [{ ...around, ...joined }] : [];
  if (!('invalid' in call)) {
    const plain = { ...around, ...call };
    const page = readPage(plain, spelt.toneset);
    const ungrouped = ungroupData(call.data ?? '');
    if (call.data !== undefined && ungrouped !== call.data) meanings.push({ ...plain, data: ungrouped });
    // The preamble shows that this is paging. Without one, the last tone is taken as HSC has it.
    meanings.push(...(!page ? [plain] : preamble === undefined ? [plain, page] : [page, plain]));
  }
  if (longFirst && preamble === undefined && letters.length > 5) {
    // A lead-in tone sent without a gap.
    const rest = meaningsOf({
      ...spelt,
      letters: letters.slice(1),
      longFirst: false,
      preamble: letters[0].toUpperCase(),
    });
    if (rest.invalid === undefined) meanings.push(rest.meanings[0]);
  }
  return 'invalid' in call && meanings.length === 0 ? { meanings: [around], invalid: call.invalid } : { meanings };
}

/** Reads each "?" as some digit, and puts it back in the result. */
function readWithUnknowns(tones: string, form: 'QTC' | 'XTC'): ReturnType<typeof readHsc> {
  let known = '';
  for (let i = 0; i < tones.length; i++) {
    known += tones[i] === '?' ? '012'.replace(known.slice(-1), '').replace(tones[i + 1] ?? '', '')[0] : tones[i];
  }
  const call = readHsc(known, form);
  if ('invalid' in call) return call;
  const code = expandRepeats(tones, form);
  return {
    ...call,
    ...(call.address && { address: code.slice(0, call.address.length) }),
    ...(call.data && { data: code.slice(-call.data.length) }),
  };
}

function readJoined(tones: string, breaksRules: boolean): Omit<Meaning, 'tones'> | undefined {
  const pieces =
    JOINED_BY_REPEAT.exec(tones)?.slice(1) ?? (breaksRules && JOINED.test(tones) ? tones.split(/[BCDF]/) : []);
  const parts = pieces.map((piece) => expandRepeats(piece));
  const [address] = parts;
  const status =
    parts.length > 1 && parts[parts.length - 1].length <= 2 && address.length >= 5 ? parts.pop() : undefined;
  if (parts.length === 0 || parts.some((part) => part.length < 3)) return undefined;
  return { address, ...(parts.length > 1 && { parts }), ...(status !== undefined && { status }) };
}

/** Five digits and the X tone. */
function readPage(plain: Meaning, { name }: Toneset): Meaning | undefined {
  const { address = '', suffix, data } = plain;
  if (data !== undefined) return undefined;
  if (X_TONE_IS_A.includes(name) && /^\d{5}A$/.test(address) && suffix === undefined) {
    return { ...plain, address: address.slice(0, -1), xTone: true };
  }
  return plain.preamble !== undefined && /^\d{5}$/.test(address) && suffix === 'C'
    ? { ...plain, xTone: true }
    : undefined;
}

/** Two digits of address and two control tones, on the EEA frequencies. */
export function xtcssCodeOf({ toneset, letters }: Spelt): XtcssCode | undefined {
  const [, address, control] = /^([\d?]{2})([0-9A-D?]{2})$/.exec(expandRepeats(letters)) ?? [];
  return toneset.frequenciesHz === EEA.frequenciesHz && address && address !== '00' ? { address, control } : undefined;
}
