import type { Flag } from './flags.ts';

const WIDTH = 100;
const HELP_COLUMN = 28;
const PLACEHOLDERS = { text: 'TEXT', number: 'N', choice: 'NAME', flag: '' };

export function flagUsage({ name, kind, short, placeholder = PLACEHOLDERS[kind] }: Flag): string {
  return `${short ? `-${short}, ` : ''}--${name} ${placeholder}`.trimEnd();
}

export function flagsHelp(flags: readonly Flag[]): string {
  return flags.map((flag) => helpRow(flagUsage(flag), explanation(flag))).join('\n');
}

export function helpRow(term: string, explanation: string): string {
  const indent = ' '.repeat(HELP_COLUMN);
  const lines = explanation.match(new RegExp(`\\S.{0,${WIDTH - HELP_COLUMN - 1}}(?= |$)|\\S+`, 'g')) ?? [];
  const head = `  ${term}  `;
  return (
    (head.length > HELP_COLUMN ? `${head.trimEnd()}\n${indent}` : head.padEnd(HELP_COLUMN)) + lines.join(`\n${indent}`)
  );
}

function explanation({ help, choices, range, unit, fallback, required }: Flag): string {
  const limits = [
    choices?.join(', '),
    range ? `${range[0]} to ${range[1]}${unit ? ` ${unit}` : ''}` : unit,
    fallback && `default ${fallback}`,
    required && 'required',
  ].filter(Boolean);
  const sentence = help.charAt(0).toUpperCase() + help.slice(1).replace(/\.$/, '');
  return limits.length > 0 ? `${sentence} (${limits.join('; ')}).` : `${sentence}.`;
}
