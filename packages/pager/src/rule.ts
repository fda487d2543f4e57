import { OptionError } from '@earshot/protocols/options.ts';
import { HIGHEST_ADDRESS } from '@earshot/protocols/pocsag/codeword.ts';
import { identitiesOf } from '@earshot/protocols/records.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { expandRepeats, type HscCall, insertRepeats, readHsc } from '@earshot/protocols/selcall/hsc.ts';
import { CTCSS_TONES_HZ, DCS_CODES } from '@earshot/protocols/subaudible/tables.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';

/** Something to watch for. */
export interface Rule {
  readonly kind: RuleKind;
  /** In the one spelling that `checkRule` gives it. */
  readonly value: string;
  readonly name: string;
  /** A voice follows such a call: open the audio, and keep it. */
  readonly voice: boolean;
  /** For Selcall: the suffix and the data are complete at their last character, whatever follows. */
  readonly open: boolean;
}

interface KindOfRule {
  readonly label: string;
  /** Names the value. Absent from a rule that has none. */
  readonly field?: string;
  readonly help: string;
  readonly example: string;
  /** Whether such calls come with an analogue voice. */
  readonly voice: boolean;
  /** Gives the value's one spelling, or throws an `OptionError`. */
  spell(typed: string): string;
}

export const MOST_VALUE_CHARACTERS = 80;
const TONE_RANGE_HZ = [250, 3600] as const;

const KINDS = {
  selcall: {
    label: 'Selcall',
    field: 'Address',
    help: 'Then any suffix of C and D, and B with any data: 12345, 12345CD, 12345B07. A stands for any digit.',
    example: '12345',
    voice: true,
    spell: spellSelcall,
  },
  tones: {
    label: 'Tones',
    field: 'Frequencies',
    help: 'In hertz: a pair such as 600.9/928.1, or a single tone.',
    example: '600.9/928.1',
    voice: true,
    spell: spellTones,
  },
  xtcss: {
    label: 'XTCSS',
    field: 'Address',
    help: '1 to 99. The all-call, 40, reaches every address.',
    example: '07',
    voice: true,
    spell: (typed) => wholeNumber(typed, 'An XTCSS address', 1, 99).padStart(2, '0'),
  },
  ctcss: { label: 'CTCSS', field: 'Tone', help: 'In hertz.', example: '88.5', voice: true, spell: spellCtcss },
  dcs: {
    label: 'DCS',
    field: 'Code',
    help: 'Three octal digits. Its inverted twin matches too.',
    example: '023',
    voice: true,
    spell: spellDcs,
  },
  dtmf: { label: 'DTMF', field: 'Keys', help: 'The whole sequence.', example: '911#', voice: true, spell: spellDtmf },
  pager: {
    label: 'Pager',
    field: 'Address',
    help: 'A POCSAG address (RIC or cap code).',
    example: '1234567',
    voice: false,
    spell: (typed) => wholeNumber(typed, 'A pager address', 0, HIGHEST_ADDRESS),
  },
  words: {
    label: 'Words in a page',
    field: 'Words',
    help: 'All must occur, in any order and any letter case.',
    example: 'fire station',
    voice: false,
    spell: (typed) => typed.normalize().replaceAll(/\s+/g, ' '),
  },
  talkgroup: {
    label: 'P25 talkgroup',
    field: 'Talkgroup',
    help: 'In decimal. Matches its calls and its emergencies.',
    example: '101',
    voice: false,
    spell: (typed) => wholeNumber(typed, 'A talkgroup', 0, 0xffff),
  },
  unit: {
    label: 'P25 unit',
    field: 'Unit',
    help: 'In decimal. Matches every message that names it.',
    example: '1234567',
    voice: false,
    spell: (typed) => wholeNumber(typed, 'A unit', 0, 0xffffff),
  },
  emergency: {
    label: 'P25 emergency',
    help: 'Any emergency alarm or call on the site.',
    example: '',
    voice: false,
    spell: () => '',
  },
} satisfies Record<string, KindOfRule>;

export type RuleKind = keyof typeof KINDS;
export const RULE_KINDS: Readonly<Record<RuleKind, KindOfRule>> = KINDS;
export const RULE_KIND_NAMES = Object.keys(KINDS) as RuleKind[];

/** Fills in what is left out. Throws an `OptionError` for a value that no signal could match. */
export function checkRule({ kind, value = '', name = '', voice, open }: Partial<Rule> & Pick<Rule, 'kind'>): Rule {
  const known = RULE_KINDS[kind];
  const typed = value.trim();
  if (known.field && typed === '') throw new OptionError(`Give the ${known.field.toLowerCase()} to watch for.`);
  if (typed.length > MOST_VALUE_CHARACTERS) {
    throw new OptionError(`A rule can hold at most ${MOST_VALUE_CHARACTERS} characters.`);
  }
  return {
    kind,
    value: known.spell(typed),
    name: visibleText(name.trim()),
    voice: voice ?? known.voice,
    open: kind === 'selcall' && open === true,
  };
}

/** Such as "Selcall 12345". No two rules of one configuration have the same. */
export function ruleInWords({ kind, value, open }: Rule): string {
  return `${RULE_KINDS[kind].label} ${value}${open ? ' (open code)' : ''}`.trim();
}

/** The rule that watches for whomever this record calls, if it calls anyone. */
export function ruleFor(record: DecodeRecord): Rule | undefined {
  const tones = 'frequencies' in record ? [{ kind: 'tones', id: record.frequencies.join('/') } as const] : [];
  for (const { kind, id } of [...identitiesOf(record), ...tones]) {
    if (kind === 'selcall-status') continue;
    try {
      return checkRule({ kind, value: id });
    } catch (error) {
      // A damaged record can name what no rule can hold, such as "12?45".
      if (!(error instanceof OptionError)) throw error;
    }
  }
  return undefined;
}

/** The parts of a Selcall rule's value. */
export function selcallCodeOf(value: string): HscCall & { readonly address: string } {
  const call = readHsc(insertRepeats(value, 'XTC'), 'XTC');
  if ('invalid' in call) throw new OptionError(`"${value}" is no Selcall code: ${call.invalid}.`);
  if (call.address === undefined) throw new OptionError(`"${value}" has no address before its data.`);
  return { ...call, address: call.address };
}

/** The repeat tone may be typed in the address and the suffix. In data, E is a character. */
function spellSelcall(typed: string): string {
  const code = typed.toUpperCase().replaceAll(/[\s-]/g, '');
  if (code.startsWith('E')) throw new OptionError('An address cannot start with E, the repeat tone.');
  const stranger = /[^0-9A-F]/u.exec(code)?.[0];
  if (stranger) throw new OptionError(`Selcall has no tone "${stranger}".`);
  const value = code.replace(/^[^B]*/, (beforeData) => expandRepeats(beforeData));
  selcallCodeOf(value);
  return value;
}

function spellTones(typed: string): string {
  const words = typed.split(/(?:hz|[\s/;+-]|,(?=\s|\d{3}))+/i).filter(Boolean);
  const frequenciesHz = words.map(decimal);
  const [least, most] = TONE_RANGE_HZ;
  if (![1, 2].includes(words.length) || !frequenciesHz.every((hz) => hz >= least && hz <= most)) {
    throw new OptionError(`Give one or two tones from ${least} to ${most} Hz, such as 600.9/928.1, not "${typed}".`);
  }
  return frequenciesHz.join('/');
}

function spellCtcss(typed: string): string {
  const frequencyHz = decimal(typed.replace(/\s*hz$/i, ''));
  if (!CTCSS_TONES_HZ.includes(frequencyHz)) throw new OptionError(`"${typed}" is not a CTCSS tone, such as 88.5.`);
  return frequencyHz.toFixed(1);
}

/** Radios write 023 as D023N, and its inverse as D023I. */
function spellDcs(typed: string): string {
  const code = typed.replace(/^D?(\d+)[NI]?$/i, '$1').padStart(3, '0');
  if (!DCS_CODES.includes(code)) throw new OptionError(`"${typed}" is not one of the 104 DCS codes, such as 023.`);
  return code;
}

function spellDtmf(typed: string): string {
  const keys = typed.toUpperCase().replaceAll(/[\s-]/g, '');
  if (!/^[0-9A-D*#]+$/.test(keys)) throw new OptionError(`DTMF has the keys 0 to 9, A to D, * and #, not "${typed}".`);
  return keys;
}

function wholeNumber(typed: string, subject: string, least: number, most: number): string {
  const number = /^\d+$/.test(typed) ? Number(typed) : NaN;
  if (number >= least && number <= most) return String(number);
  throw new OptionError(`${subject} is a whole number from ${least} to ${most}, not "${typed}".`);
}

/** With a decimal point or a decimal comma. */
function decimal(typed: string): number {
  return /^\d+([.,]\d+)?$/.test(typed) ? Number(typed.replace(',', '.')) : NaN;
}
