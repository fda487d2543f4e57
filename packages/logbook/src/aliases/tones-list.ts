import type { Reading } from './draft.ts';

/** No other key is ever read: the rest hold e-mail addresses, tokens and commands. */
const WANTED = /^\s*(description|atone|btone|longtone)\s*[=:](.*)$/is;
const SECTION = /^\s*\[([^\]]*)\]/;

interface Section {
  readonly line: number;
  readonly title: string;
  readonly values: Partial<Record<string, string>>;
}

export function isTonesList(lines: readonly string[]): boolean {
  return lines.some((text) => /^\s*(atone|btone|longtone)\s*[=:]/i.test(text));
}

function readSection({ line, title, values }: Section): Reading {
  // A tone that is not used is left blank or set to 0.
  const [a, b, long] = [values.atone, values.btone, values.longtone].map((value = '') =>
    /^[0.,]*$/.test(value) ? '' : value.split(/[;#]/, 1)[0],
  );
  const address = a && b ? `${a}/${b}` : long;
  if (!address) return { line, reason: 'its section has neither an A and a B tone nor a long tone' };
  return { line, kind: 'tones', address, name: values.description || title };
}

/** TwoToneDetect's `tones.cfg`. */
export function readTonesList(lines: readonly string[]): Reading[] {
  const sections: Section[] = [];
  lines.forEach((text, index) => {
    const [heading, pair, section] = [SECTION.exec(text), WANTED.exec(text), sections.at(-1)];
    if (heading) sections.push({ line: index + 1, title: heading[1], values: {} });
    else if (pair && section) section.values[pair[1].toLowerCase()] ??= pair[2].trim().replace(/^(["'])(.*)\1$/, '$2');
  });
  return sections.map(readSection);
}
