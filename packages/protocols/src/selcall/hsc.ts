// The Hexadecimal Sequential Code's rules, from CML's application note AN/2WR/HSC-XTCSS/2 and the CM1481 manual.

/** In the QTC form E repeats and F is no tone. In the XTC form X repeats, and E and F are data characters. */
export type HscForm = 'QTC' | 'XTC';

/** A call with its repeat tones expanded. */
export interface HscCall {
  /** Digits, and A for any digit. Absent from unaddressed data. */
  readonly address?: string;
  /** Of C and D. */
  readonly suffix?: string;
  /** What follows the B; empty for "nil data". */
  readonly data?: string;
}

const REPEAT = { QTC: 'E', XTC: 'X' } as const;
/** The CM1481 sends a further B after this many data tones. */
const DATA_GROUP = 4;

/** "123E4" gives "12334". A repeat tone with nothing before it stays as it is. */
export function expandRepeats(tones: string, form: HscForm = 'QTC'): string {
  let code = '';
  for (const tone of tones) code += tone === REPEAT[form] && code !== '' ? code.slice(-1) : tone;
  return code;
}

/** "11122" gives "1E12E". */
export function insertRepeats(code: string, form: HscForm = 'QTC'): string {
  let tones = '';
  for (const character of code) tones += tones.endsWith(character) ? REPEAT[form] : character;
  return tones;
}

/** The call that the tones make, or the rule that they break. */
export function readHsc(tones: string, form: HscForm = 'QTC'): HscCall | { readonly invalid: string } {
  const code = expandRepeats(tones, form);
  const [, address = '', suffix = '', rest = ''] = /^([0-9A]*)([CD]*)(.*)$/s.exec(code) ?? [];
  const invalid = brokenRule(tones, form, address, suffix, rest);
  if (invalid !== undefined) return { invalid };
  return {
    ...(address !== '' && { address }),
    ...(suffix !== '' && { suffix }),
    ...(rest !== '' && { data: rest.slice(1) }),
  };
}

function brokenRule(tones: string, form: HscForm, address: string, suffix: string, rest: string): string | undefined {
  const repeat = REPEAT[form];
  const stranger = (form === 'QTC' ? /[^0-9A-F]/u : /[^0-9A-FX]/u).exec(tones)?.[0];
  if (tones === '') return 'there are no tones';
  if (stranger !== undefined) return `"${stranger}" is not a tone of the ${form} form`;
  if (tones.startsWith(repeat)) return `the repeat tone ${repeat} cannot come first`;
  if (/(.)\1/.test(tones)) return `a tone cannot follow itself: the repeat tone ${repeat} is sent instead`;
  if (address === '' && suffix !== '') return `the suffix ${suffix[0]} has no address before it`;
  if (rest === '' || rest.startsWith('B')) {
    return form === 'QTC' && rest.includes('F') ? 'F is a data character only in the XTC form' : undefined;
  }
  return suffix === ''
    ? `${rest[0]} cannot be part of an address`
    : `${rest[0]} follows the suffix, where only C, D or the data prefix B may`;
}

/** "12345678" gives "1234B5678", as the CM1481 sends it. */
export function groupData(data: string): string {
  return data.replaceAll(new RegExp(`.{${DATA_GROUP}}(?=.)`, 'g'), '$&B');
}

/** Takes out the CM1481's B after every fourth data tone. Data without that pattern comes back as it is. */
export function ungroupData(data: string): string {
  const plain = data.replaceAll(new RegExp(`(.{${DATA_GROUP}})B`, 'g'), '$1');
  return groupData(plain) === data ? plain : data;
}
