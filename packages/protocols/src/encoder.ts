import { OptionError } from './options.ts';

/** One input of an encoder. The command line's flags and help, and the page's form, are all made from these. */
export interface Parameter {
  /** The flag without its dashes, such as "tone-ms". */
  readonly name: string;
  /** Such as "Tone length". */
  readonly label: string;
  readonly kind: 'text' | 'number' | 'choice' | 'flag';
  readonly help: string;
  readonly required?: boolean;
  /** Used when none is given. */
  readonly fallback?: string;
  /** Fills a new form, and the usage line. */
  readonly example?: string;
  readonly choices?: readonly string[];
  readonly range?: readonly [least: number, most: number];
  readonly whole?: boolean;
  readonly unit?: string;
}

/** Values as the user typed them, by parameter name. A flag is "true" or absent. */
export type TypedValues = Readonly<Record<string, string | undefined>>;

export interface Encoder {
  /** The word after `earshot encode`. */
  readonly name: string;
  readonly title: string;
  readonly parameters: readonly Parameter[];
  /** Whether `encode` does anything with `voice`. */
  readonly takesVoice?: boolean;
  /**
   * What a discriminator would give, within ±1, with no silence around it. `voice` is audio at the same rate, for
   * signals that go around or under speech. Throws an `OptionError` for what the protocol cannot send.
   */
  encode(values: Values, rateHz: number, voice?: Float32Array): Float32Array;
}

/** Typed values, checked against their parameters. */
export class Values {
  private readonly checked = new Map<string, string>();

  constructor(parameters: readonly Parameter[], typed: TypedValues) {
    for (const parameter of parameters) {
      const value = typed[parameter.name] || parameter.fallback;
      if (value !== undefined) this.checked.set(parameter.name, check(parameter, value));
      else if (parameter.required) throw new OptionError(`${parameter.label} is missing: ${parameter.help}`);
    }
  }

  has(name: string): boolean {
    return this.checked.has(name);
  }

  text(name: string): string {
    return this.checked.get(name) ?? '';
  }

  number(name: string): number {
    return Number(this.checked.get(name));
  }

  flag(name: string): boolean {
    return this.checked.get(name) === 'true';
  }
}

export function encode(encoder: Encoder, typed: TypedValues, rateHz: number, voice?: Float32Array): Float32Array {
  return encoder.encode(new Values(encoder.parameters, typed), rateHz, voice);
}

function check({ label, kind, choices = [], range, whole, unit }: Parameter, value: string): string {
  if (kind === 'choice') {
    const choice = choices.find((known) => known.toLowerCase() === value.trim().toLowerCase());
    if (choice === undefined) throw new OptionError(`${label} must be one of ${choices.join(', ')}, not "${value}".`);
    return choice;
  }
  if (kind === 'number') {
    const number = value.trim() === '' ? NaN : Number(value);
    const [least, most] = range ?? [-Number.MAX_VALUE, Number.MAX_VALUE];
    if (!(number >= least && number <= most) || (whole && !Number.isInteger(number))) {
      const limits = range ? ` from ${least} to ${most}${unit ? ` ${unit}` : ''}` : '';
      throw new OptionError(`${label} must be a ${whole ? 'whole ' : ''}number${limits}, not "${value}".`);
    }
  }
  return value;
}
