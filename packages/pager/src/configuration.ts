import { OptionError } from '@earshot/protocols/options.ts';
import * as v from 'valibot';
import { checkDataCode, CODE_ACTIONS, type DataCode } from './data-codes.ts';
import { checkRule, type Rule, RULE_KIND_NAMES, ruleInWords, selcallCodeOf } from './rule.ts';

export interface Configuration {
  readonly rules: readonly Rule[];
  readonly dataCodes: readonly DataCode[];
  /** Beeps for an individual call. With 0 the pager never beeps. */
  readonly alerts: number;
  readonly notify: boolean;
  readonly startUp: 'quiet' | 'open';
  /** Goes Quiet after this long without a call or a voice; 0 for never. */
  readonly muteResetSeconds: number;
  /** Plays the input while Open. Off at first, since a microphone that hears the loudspeakers howls. */
  readonly playInput: boolean;
  /** How long to wait for a voice after a call, and for more after a pause; 0 keeps none. */
  readonly voiceWaitSeconds: number;
  readonly transpond: 'off' | 'address' | 'beep';
  readonly transpondAddress: string;
  readonly stunned: boolean;
}

/** Alerts and the timed mute reset have the CM1481's ranges (its table 4). */
export const RANGES = { alerts: [0, 15], muteResetSeconds: [0, 255], voiceWaitSeconds: [0, 60] } as const;
export const MOST_RULES = 500;
export const MOST_NAME_CHARACTERS = 80;

/** The CM1481's own, where it has the setting. */
export const DEFAULT_CONFIGURATION: Configuration = {
  rules: [],
  dataCodes: [],
  alerts: 15,
  notify: true,
  startUp: 'quiet',
  muteResetSeconds: 0,
  playInput: false,
  voiceWaitSeconds: 15,
  transpond: 'off',
  transpondAddress: '21018',
  stunned: false,
};

/** Throws an `OptionError` for anything but a plain Selcall address. */
export function checkTranspondAddress(typed: string): string {
  const { value } = checkRule({ kind: 'selcall', value: typed });
  if (selcallCodeOf(value).address !== value) throw new OptionError('Give an address without a suffix or data.');
  return value;
}

/** Adds a rule, or puts it in the place of `old`. Throws an `OptionError` if it cannot. */
export function withRule(rules: readonly Rule[], rule: Rule, old?: Rule): Rule[] {
  const words = ruleInWords(rule);
  const isOld = (other: Rule): boolean => old !== undefined && ruleInWords(other) === ruleInWords(old);
  if (rules.some((other) => !isOld(other) && ruleInWords(other) === words)) {
    throw new OptionError(`${words} is already watched.`);
  }
  if (rules.some(isOld)) return rules.map((other) => (isOld(other) ? rule : other));
  if (rules.length >= MOST_RULES) throw new OptionError(`The pager holds at most ${MOST_RULES} rules.`);
  return [...rules, rule];
}

/** Throws an `OptionError` if it cannot be added. */
export function withDataCode(codes: readonly DataCode[], code: DataCode): DataCode[] {
  if (codes.some(({ data }) => data === code.data)) throw new OptionError(`There is already a code ${code.data}.`);
  if (codes.length >= MOST_RULES) throw new OptionError(`The pager holds at most ${MOST_RULES} data codes.`);
  return [...codes, code];
}

/** The first of each set of twins. */
export function withoutTwins(rules: readonly Rule[]): Rule[] {
  const words = rules.map(ruleInWords);
  return rules.filter((_, i) => words.indexOf(words[i]) === i);
}

/** Makes a step of a schema from a function that throws an `OptionError`. */
function checkedBy<In, Out>(check: (value: In) => Out): v.RawTransformAction<In, Out> {
  return v.rawTransform(({ dataset, addIssue, NEVER }) => {
    try {
      return check(dataset.value);
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
      addIssue({ message: error.message });
      return NEVER;
    }
  });
}

function setting<K extends keyof typeof RANGES>(key: K): v.GenericSchema<number | undefined, number> {
  const [least, most] = RANGES[key];
  const message = `it must be a whole number from ${least} to ${most}`;
  const whole = v.pipe(v.number(message), v.integer(message), v.minValue(least, message), v.maxValue(most, message));
  return v.optional(whole, DEFAULT_CONFIGURATION[key]);
}

/** Unknown keys are refused: a misspelt one would quietly leave its default in force. */
function objectOf<E extends v.ObjectEntries>(entries: E): v.StrictObjectSchema<E, v.ErrorMessage<v.StrictObjectIssue>> {
  return v.strictObject(entries, ({ expected, message }) =>
    expected === 'never' ? 'there is no such setting' : message,
  );
}

const text = v.string('it must be text in quotes');
const name = v.optional(v.pipe(text, v.maxLength(MOST_NAME_CHARACTERS)));
const flag = v.boolean('it must be true or false');
const tooMany = `there can be at most ${MOST_RULES}`;

const RULE = v.pipe(
  objectOf({
    kind: v.picklist(RULE_KIND_NAMES),
    value: v.optional(text),
    name,
    voice: v.optional(flag),
    open: v.optional(flag),
  }),
  checkedBy(checkRule),
);

const DATA_CODE = v.pipe(
  objectOf({ data: text, name, action: v.optional(v.picklist(CODE_ACTIONS)) }),
  checkedBy(checkDataCode),
);

/** As it is stored, and saved to a file. */
export const CONFIGURATION_FORMAT = {
  name: 'pager',
  title: 'pager configuration',
  version: 1,
  schema: objectOf({
    rules: v.optional(
      v.pipe(
        v.array(RULE),
        v.maxLength(MOST_RULES, tooMany),
        v.transform((rules) => withoutTwins(rules)),
      ),
      [],
    ),
    dataCodes: v.optional(
      v.pipe(
        v.array(DATA_CODE),
        v.maxLength(MOST_RULES, tooMany),
        v.checkItems(({ data }, i, all) => all.findIndex((code) => code.data === data) === i, 'it is given twice'),
      ),
      [],
    ),
    alerts: setting('alerts'),
    notify: v.optional(flag, DEFAULT_CONFIGURATION.notify),
    startUp: v.optional(v.picklist(['quiet', 'open']), DEFAULT_CONFIGURATION.startUp),
    muteResetSeconds: setting('muteResetSeconds'),
    playInput: v.optional(flag, DEFAULT_CONFIGURATION.playInput),
    voiceWaitSeconds: setting('voiceWaitSeconds'),
    transpond: v.optional(v.picklist(['off', 'address', 'beep']), DEFAULT_CONFIGURATION.transpond),
    transpondAddress: v.optional(
      v.pipe(text, checkedBy(checkTranspondAddress)),
      DEFAULT_CONFIGURATION.transpondAddress,
    ),
    stunned: v.optional(flag, DEFAULT_CONFIGURATION.stunned),
  }) as v.GenericSchema<unknown, Configuration>,
};
