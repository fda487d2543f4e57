import { OptionError } from '../options.ts';

/** The ASCII characters that national sets replace. */
const REPLACED = '$@[\\]^`{|}~';

const REPLACEMENTS: Readonly<Record<string, string>> = {
  US: REPLACED,
  German: '$@ÄÖÜ^`äöüß',
  Danish: '$@ÆØÅ^`æøå~',
  Swedish: '$@ÄÖÅ^`äöå~',
  French: '£à°ç§^µéùè¨',
  Slovenian: '$ŽŠĐĆČžšđćč',
};

/** The codes that other decoders' users know the sets by. */
const SHORT_NAMES: Readonly<Record<string, string>> = {
  de: 'German',
  dk: 'Danish',
  se: 'Swedish',
  fr: 'French',
  si: 'Slovenian',
};

export const CHARSETS: readonly string[] = Object.keys(REPLACEMENTS);
export const DEFAULT_CHARSET = 'US';

/** The set's name as `CHARSETS` spells it. */
export function charsetNamed(name = DEFAULT_CHARSET): string {
  const lower = name.toLowerCase();
  const found = CHARSETS.find((known) => known.toLowerCase() === lower || known === SHORT_NAMES[lower]);
  if (!found) throw new OptionError(`There is no character set "${name}". Choose from ${CHARSETS.join(', ')}.`);
  return found;
}

/** The set's 128 characters, in the order of their codes. */
export function alphabetOf(charset: string): string {
  const replacements = REPLACEMENTS[charsetNamed(charset)];
  const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  return ascii.map((character) => replacements[REPLACED.indexOf(character)] ?? character).join('');
}
