import { parseArgs } from 'node:util';
import { type Parameter, Values } from '@earshot/protocols/encoder.ts';
import { OptionError } from '@earshot/protocols/options.ts';

/** An encoder's parameter, with what only a command line needs. */
export interface Flag extends Omit<Parameter, 'label'> {
  readonly short?: string;
  /** Stands for the value in the help, such as "FILE". */
  readonly placeholder?: string;
}

export interface CommandLine {
  readonly values: Values;
  readonly positionals: readonly string[];
  /** Every value of a flag that may be repeated. */
  readonly all: (name: string) => string[];
}

export function asksForHelp(words: readonly string[]): boolean {
  return words.includes('--help') || words.includes('-h');
}

/** Throws an `OptionError` that names the flag at fault. */
export function parseFlags(words: readonly string[], flags: readonly Flag[]): CommandLine {
  const options = Object.fromEntries(
    flags.map(({ name, kind, short }) => [
      name,
      { type: kind === 'flag' ? 'boolean' : 'string', ...(short && { short }) } as const,
    ]),
  );
  // The strict mode would refuse a negative number as a value.
  const { tokens, positionals } = parseArgs({ args: [...words], options, strict: false, tokens: true });
  const given = tokens.flatMap((token) => {
    if (token.kind !== 'option') return [];
    const { name, rawName, value, inlineValue } = token;
    const flag = flags.find((known) => known.name === name);
    if (!flag) throw new OptionError(`There is no option ${rawName}.`);
    if (flag.kind === 'flag' && value !== undefined) throw new OptionError(`${rawName} takes no value.`);
    const tookNextFlag = !inlineValue && flags.some((known) => `--${known.name}` === value);
    if (flag.kind !== 'flag' && (value === undefined || tookNextFlag))
      throw new OptionError(`${rawName} needs a value.`);
    return [[name, value ?? 'true'] as const];
  });
  const values = new Values(
    flags.map((flag) => ({ ...flag, label: `--${flag.name}` })),
    Object.fromEntries(given),
  );
  return {
    values,
    positionals,
    all: (wanted) => given.filter(([name]) => name === wanted).map(([, value]) => value),
  };
}

export function refusePositionals({ positionals }: CommandLine): void {
  if (positionals.length > 0)
    throw new OptionError(`"${positionals[0]}" belongs to no option. Put quotes round a value with spaces.`);
}
