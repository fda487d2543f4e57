// Skyper and DAPNET broadcasts. They are known by address and by form, so another network's use of
// the same address is left alone.
import { type Characters, withoutFill } from './characters.ts';
import type { PocsagRecord } from './record.ts';

export const SERVICE_CHARSET = 'German';

const RUBRIC_NAME_ADDRESS = 4512;
const RUBRIC_NEWS_ADDRESS = 4520;
const RUBRIC_OFFSET = 0x1f;
const SLOT_OFFSET = 0x20;
/** A Skyper keeps ten messages in each rubric; slot 0 lets the pager choose. */
const HIGHEST_SLOT = 10;
const DEL = 0x7f;

export interface Rubric {
  readonly fields: Pick<PocsagRecord, 'service' | 'rubric' | 'slot'>;
  /** The text follows this many characters, with 1 added to each of its own. */
  readonly headerLength: number;
}

/** Without fill. The shift makes a closing "ß" DEL, which is fill only if its ones run on to the end of the message. */
export function rubricCodes({ codes, leftover }: Characters): Characters['codes'] {
  const { length } = withoutFill(codes, 'alpha');
  let end = length;
  while (codes[end] === DEL) end++;
  const isFill = end === codes.length && leftover.code === 2 ** leftover.bits - 1;
  return codes.slice(0, isFill ? length : end);
}

export function readRubric(address: number, codes: readonly (number | undefined)[]): Rubric | undefined {
  const [first = 0, second = 0, third = 0] = codes;
  if (address === RUBRIC_NAME_ADDRESS && first === 0x31 && second > RUBRIC_OFFSET && third === 0x2a) {
    return { fields: { service: 'rubric-name', rubric: second - RUBRIC_OFFSET }, headerLength: 3 };
  }
  const slot = second - SLOT_OFFSET;
  if (address === RUBRIC_NEWS_ADDRESS && first > RUBRIC_OFFSET && slot >= 0 && slot <= HIGHEST_SLOT) {
    return { fields: { service: 'rubric-news', rubric: first - RUBRIC_OFFSET, slot }, headerLength: 2 };
  }
  return undefined;
}

const TIME_FORMS: readonly (readonly [addresses: readonly number[], form: RegExp])[] = [
  [[2504], /^(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d) {3}(?<day>\d\d)(?<month>\d\d)(?<year>\d\d)$/],
  [[200, 208], /^XTIME=(?<hour>\d\d)(?<minute>\d\d)(?<day>\d\d)(?<month>\d\d)(?<year>\d\d)/],
  [[216, 224], /^YYYYMMDDHHMMSS(?<year>\d\d)(?<month>\d\d)(?<day>\d\d)(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)$/],
];

export function readClock(address: number, text: string): string | undefined {
  const groups = TIME_FORMS.find(([addresses]) => addresses.includes(address))?.[1].exec(text)?.groups;
  if (!groups) return undefined;
  const { year, month, day, hour, minute, second = '00' } = groups;
  const clock = `20${year}-${month}-${day} ${hour}:${minute}:${second}`;
  const iso = `${clock.replace(' ', 'T')}.000Z`;
  // Some engines take 31 February for a day in March, so it must also come back the same.
  return new Date(iso).toJSON() === iso ? clock : undefined;
}
