import { concatenate, silence, type ToneStep, toneSequence } from '@earshot/dsp/synthesis.ts';
import type { Encoder, Parameter, Values } from '../encoder.ts';
import { OptionError } from '../options.ts';
import { expandRepeats, groupData, type HscForm, insertRepeats, readHsc } from './hsc.ts';
import { TONE_RANGE_MS, type Toneset, TONESET_NAMES, tonesetsNamed, tonesOf, XTC_E } from './tonesets.ts';

export const MOST_TONES = 64;
/** The CM1481's lengthened tones, in tone lengths. */
const EXTENDED_GROUP = 3;
const EXTENDED_DATA = 2;
/** 5/6-tone paging, from the Zetron Model 15P manual. */
const PREAMBLE_SECONDS = 0.69;
const PREAMBLE_GAP_SECONDS = 0.065;
const EEA_PREAMBLE_GAP_SECONDS = 0.1;
/** The longest of the standards' least gaps between codes, CCIR's. */
const INTERCODE_GAP_SECONDS = 0.29;
/** Stands in for the speech between two ANI codes when there is no recording. */
const NO_VOICE_SECONDS = 1;

const milliseconds = { kind: 'number', unit: 'ms' } as const;

const PARAMETERS: readonly Parameter[] = [
  {
    name: 'toneset',
    label: 'Tone set',
    kind: 'choice',
    choices: [...TONESET_NAMES, 'ZVEI3'],
    fallback: 'ZVEI1',
    help: 'the table of frequencies',
  },
  {
    name: 'code',
    label: 'Code',
    kind: 'text',
    required: true,
    example: '12334',
    help: 'the address (A for any digit), then any suffix of C and D, then B and any data',
  },
  {
    name: 'form',
    label: 'Form',
    kind: 'choice',
    choices: ['QTC', 'XTC'],
    fallback: 'QTC',
    help: 'in QTC, E is the repeat tone; in XTC, E and F are data',
  },
  {
    name: 'tone-ms',
    label: 'Tone length',
    ...milliseconds,
    range: TONE_RANGE_MS,
    help: "the tone set's own unless given",
  },
  {
    name: 'first-tone-ms',
    label: 'First tone length',
    ...milliseconds,
    range: [TONE_RANGE_MS[0], 2550],
    help: 'lengthens the first tone, for scanning receivers',
  },
  {
    name: 'lead-in-delay-ms',
    label: 'Lead-in delay',
    ...milliseconds,
    range: [0, 2550],
    fallback: '0',
    help: 'silence while the transmitter settles',
  },
  {
    name: 'lead-in-ms',
    label: 'Lead-in tone length',
    ...milliseconds,
    range: [0, 2550],
    fallback: '0',
    help: 'a long tone before the code, to open a repeater',
  },
  { name: 'lead-in-tone', label: 'Lead-in tone', kind: 'text', fallback: '0', help: 'one of 0 to 9 and A to F' },
  {
    name: 'lead-in-gap',
    label: 'Lead-in gap',
    kind: 'flag',
    help: 'a pause of one tone length after the lead-in tone',
  },
  { name: 'preamble', label: 'Preamble', kind: 'text', help: 'the digit of a 5/6-tone preamble: 690 ms, then a pause' },
  {
    name: 'extended-group',
    label: 'Extended group tone',
    kind: 'flag',
    help: 'the first A is three times as long: the non-international group call',
  },
  { name: 'extended-data', label: 'Extended data tone', kind: 'flag', help: 'the data prefix B is twice as long' },
  {
    name: 'group-data',
    label: 'Data in fours',
    kind: 'flag',
    help: 'a further B after every fourth data tone, as the CM1481 sends',
  },
  {
    name: 'ani',
    label: 'ANI',
    kind: 'choice',
    choices: ['leading', 'trailing', 'both'],
    fallback: 'leading',
    help: 'whether the code goes before a voice recording, after it, or both',
  },
];

export const selcallEncoder: Encoder = {
  name: 'selcall',
  title: 'Selcall',
  parameters: PARAMETERS,
  takesVoice: true,
  encode(values, rateHz, voice) {
    const [toneset] = tonesetsNamed(values.text('toneset'));
    const toneSeconds = (values.has('tone-ms') ? values.number('tone-ms') : toneset.toneMs) / 1000;
    const code = codeSteps(values, toneset, toneSeconds);
    const call = toneSequence([...leadInSteps(values, toneset, toneSeconds), ...code], rateHz);
    const delay = silence(values.number('lead-in-delay-ms') / 1000, rateHz);
    const ani = values.text('ani');
    if (!voice && ani !== 'both') return concatenate([delay, call]);
    const gap = silence(INTERCODE_GAP_SECONDS, rateHz);
    return concatenate([
      delay,
      ...(ani === 'trailing' ? [] : [call, gap]),
      voice ?? silence(NO_VOICE_SECONDS, rateHz),
      ...(ani === 'leading' ? [] : [gap, call]),
    ]);
  },
};

/** The frequency of a tone, by the letter that `form` gives it. */
export function frequencyOf(toneset: Toneset, tone: string, form: HscForm = 'QTC'): number {
  const letter = form === 'XTC' ? ({ X: 'E', E: XTC_E }[tone] ?? tone) : tone;
  const entry = tonesOf(toneset).find((known) => known.letter === letter);
  if (!entry) throw new OptionError(`${toneset.name} has no tone "${tone}".`);
  return entry.frequencyHz;
}

function codeSteps(values: Values, toneset: Toneset, toneSeconds: number): ToneStep[] {
  const form = values.text('form') === 'XTC' ? 'XTC' : 'QTC';
  if (form === 'XTC' && toneset.xtcEHz === undefined) throw new OptionError(`${toneset.name} has no XTC form.`);
  const typed = values.text('code').toUpperCase().replaceAll(/\s/g, '');
  if (typed.length > MOST_TONES) throw new OptionError(`A code can have at most ${MOST_TONES} tones.`);
  const call = readHsc(insertRepeats(expandRepeats(typed, form), form), form);
  if ('invalid' in call) throw new OptionError(`The code "${typed}" cannot be sent: ${call.invalid}.`);

  const { address = '', suffix = '', data } = call;
  const grouped = values.flag('group-data');
  const code = address + suffix + (data === undefined ? '' : `B${grouped ? groupData(data) : data}`);
  const lengths = Array.from(code, () => toneSeconds);
  if (values.flag('extended-group') && address.includes('A')) {
    if (/A\d/.test(address)) throw new OptionError('After an extended group tone, the rest of the address must be A.');
    lengths[address.indexOf('A')] *= EXTENDED_GROUP;
  }
  if (values.flag('extended-data')) {
    const stride = grouped ? 'B1234'.length : Infinity;
    for (let i = address.length + suffix.length; i < code.length; i += stride) lengths[i] *= EXTENDED_DATA;
  }
  if (values.has('first-tone-ms')) lengths[0] = values.number('first-tone-ms') / 1000;
  return Array.from(insertRepeats(code, form), (tone, i) => ({
    frequencyHz: frequencyOf(toneset, tone, form),
    seconds: lengths[i],
  }));
}

function leadInSteps(values: Values, toneset: Toneset, toneSeconds: number): ToneStep[] {
  const leadInSeconds = values.number('lead-in-ms') / 1000;
  if (values.has('preamble')) {
    const digit = values.text('preamble').trim();
    if (!/^\d$/.test(digit)) throw new OptionError(`The preamble must be one digit, not "${digit}".`);
    if (leadInSeconds > 0) throw new OptionError('Send a preamble or a lead-in tone, not both.');
    return [
      { frequencyHz: frequencyOf(toneset, digit), seconds: PREAMBLE_SECONDS },
      { frequencyHz: 0, seconds: toneset.name === 'EEA' ? EEA_PREAMBLE_GAP_SECONDS : PREAMBLE_GAP_SECONDS },
    ];
  }
  if (leadInSeconds === 0) return [];
  const leadIn = {
    frequencyHz: frequencyOf(toneset, values.text('lead-in-tone').trim().toUpperCase()),
    seconds: leadInSeconds,
  };
  return values.flag('lead-in-gap') ? [leadIn, { frequencyHz: 0, seconds: toneSeconds }] : [leadIn];
}
