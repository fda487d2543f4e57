import { concatenate, mix, scaled, silence, toneSequence, type ToneStep } from '@earshot/dsp/synthesis.ts';
import type { Encoder, Parameter, Values } from '../encoder.ts';
import { OptionError } from '../options.ts';
import { allCodedPages, CODE_PLANS } from './cap-codes.ts';
import { ALERT_KINDS } from './record.ts';
import {
  GERMAN_ALARM_SECONDS,
  GROUP_CALL,
  HIGHEST_TONE_HZ,
  LOWEST_TONE_HZ,
  QUICK_CALL,
  SIREN_BASE_HZ,
  SIREN_SIGNALS,
  type Timing,
  TIMINGS,
} from './tables.ts';

/** Neighbours in the closest table, GE's, are 1.5 % apart; a pager cannot tell closer tones from one another. */
const LEAST_STEP = 0.015;
const PAUSE_BEFORE_VOICE_SECONDS = 0.5;

const FREQUENCY = { kind: 'number', range: [LOWEST_TONE_HZ, HIGHEST_TONE_HZ], unit: 'Hz' } as const;
const TONE_LENGTH = { kind: 'number', range: [0.1, 20], unit: 's' } as const;

function timingId({ name }: Timing): string {
  return name.toLowerCase().replace(' ii', '').replaceAll(' ', '-');
}

function followedByVoice(tones: Float32Array, rateHz: number, voice?: Float32Array): Float32Array {
  return voice ? concatenate([tones, silence(PAUSE_BEFORE_VOICE_SECONDS, rateHz), voice]) : tones;
}

function checkDistinct(aHz: number, bHz: number, advice: string): void {
  if (Math.abs(aHz - bHz) < LEAST_STEP * Math.min(aHz, bHz)) {
    throw new OptionError(`${aHz} Hz and ${bHz} Hz are too close to tell apart. ${advice}`);
  }
}

interface Page {
  readonly frequenciesHz: readonly number[];
  readonly usualTiming: Timing;
}

function pageByCode(values: Values): Page {
  if (values.has('a') || values.has('b')) throw new OptionError('Give either a cap code or tones, not both.');
  const code = values.text('code').trim().toUpperCase();
  const plan = CODE_PLANS.find(({ id }) => id === values.text('plan')) ?? CODE_PLANS[0];
  const ways = allCodedPages().filter((page) => page.plan === plan && page.code === code);
  if (ways.length === 0) {
    const firstDigits = Object.keys(plan.groupPairs).join('');
    throw new OptionError(`A cap code of ${plan.name} is one of ${firstDigits} and then two digits, not "${code}".`);
  }
  const { frequenciesHz } = ways.find(({ diagonal }) => diagonal && values.flag('diagonal')) ?? ways[0];
  if (frequenciesHz[0] === frequenciesHz[1]) throw new OptionError(`The tone of code ${code} is its own diagonal.`);
  return { frequenciesHz, usualTiming: frequenciesHz.length === 1 ? GROUP_CALL : plan.timing };
}

function pageByFrequency(values: Values): Page {
  if (!values.has('a')) throw new OptionError('Give a cap code, or tone A and (unless it is a group call) tone B.');
  if (!values.has('b')) return { frequenciesHz: [values.number('a')], usualTiming: GROUP_CALL };
  checkDistinct(values.number('a'), values.number('b'), 'For a long group tone, leave out tone B.');
  return { frequenciesHz: [values.number('a'), values.number('b')], usualTiming: QUICK_CALL };
}

export const twoToneEncoder: Encoder = {
  name: 'two-tone',
  title: 'Two-tone page',
  takesVoice: true,
  parameters: [
    { ...FREQUENCY, name: 'a', label: 'Tone A', help: 'the first tone; alone, a long group tone', example: '600.9' },
    { ...FREQUENCY, name: 'b', label: 'Tone B', help: 'the second tone', example: '832.5' },
    { name: 'code', label: 'Cap code', kind: 'text', help: 'a code such as 728, in place of the tones' },
    {
      name: 'plan',
      label: 'Code plan',
      kind: 'choice',
      choices: CODE_PLANS.map(({ id }) => id),
      fallback: CODE_PLANS[0].id,
      help: 'the plan that the cap code belongs to',
    },
    { name: 'diagonal', label: 'Diagonal', kind: 'flag', help: 'send a code of two equal tones with the diagonal' },
    {
      name: 'timing',
      label: 'Timing',
      kind: 'choice',
      choices: ['usual', ...TIMINGS.map(timingId)],
      fallback: 'usual',
      help: 'the lengths of the tones; the usual ones are those of the plan',
    },
    { ...TONE_LENGTH, name: 'a-seconds', label: 'Length of A', help: "in place of the timing's" },
    { ...TONE_LENGTH, name: 'b-seconds', label: 'Length of B', help: "in place of the timing's" },
  ],
  encode(values, rateHz, voice) {
    const { frequenciesHz, usualTiming } = values.has('code') ? pageByCode(values) : pageByFrequency(values);
    const timing = TIMINGS.find((known) => timingId(known) === values.text('timing')) ?? usualTiming;
    if (timing.seconds.length !== frequenciesHz.length) {
      const [needs, has] = timing.seconds.length === 1 ? ['one tone', 'two'] : ['two tones', 'one'];
      throw new OptionError(`${timing.name} timing is for ${needs}, and this page has ${has}.`);
    }
    if (frequenciesHz.length === 1 && values.has('b-seconds')) throw new OptionError('A group call has no tone B.');
    const steps = frequenciesHz.map((frequencyHz, i): ToneStep => {
      const length = `${'ab'[i]}-seconds`;
      return { frequencyHz, seconds: values.has(length) ? values.number(length) : timing.seconds[i] };
    });
    if (timing.gapSeconds > 0) steps.splice(1, 0, { frequencyHz: 0, seconds: timing.gapSeconds });
    return followedByVoice(toneSequence(steps, rateHz), rateHz, voice);
  },
};

function alertLength(fallback: number, most: number): Parameter {
  const help = 'of the whole signal';
  return {
    name: 'seconds',
    label: 'Length',
    kind: 'number',
    range: [2, most],
    unit: 's',
    fallback: `${fallback}`,
    help,
  };
}

function alertSteps(values: Values): ToneStep[] {
  const [frequencyHz, seconds] = [values.number('hz'), values.number('seconds')];
  if (values.text('kind') === 'steady') return [{ frequencyHz, seconds }];
  const otherHz = values.text('kind') === 'warble' ? values.number('second-hz') : 0;
  checkDistinct(frequencyHz, otherHz, 'A warble needs two different tones.');
  const stepSeconds = values.number('step-ms') / 1000;
  const count = Math.round(seconds / stepSeconds);
  if (count < 5) throw new OptionError(`${seconds} s holds fewer than five steps: lengthen it, or shorten the step.`);
  const steps = Array.from({ length: count }, (_, i) => ({
    frequencyHz: i % 2 === 0 ? frequencyHz : otherHz,
    seconds: stepSeconds,
  }));
  return steps[count - 1].frequencyHz === 0 ? steps.slice(0, -1) : steps;
}

export const alertToneEncoder: Encoder = {
  name: 'alert-tone',
  title: 'Alert tone',
  takesVoice: true,
  parameters: [
    { name: 'kind', label: 'Kind', kind: 'choice', choices: ALERT_KINDS, fallback: 'warble', help: 'how it sounds' },
    { ...FREQUENCY, name: 'hz', label: 'Frequency', fallback: '1500', help: "the tone, or a warble's first" },
    { ...FREQUENCY, name: 'second-hz', label: 'Second frequency', fallback: '800', help: "a warble's other tone" },
    alertLength(3, 60),
    {
      name: 'step-ms',
      label: 'Step',
      kind: 'number',
      range: [100, 1000],
      unit: 'ms',
      fallback: '250',
      help: 'of each tone of a warble, and of each pulse and pause',
    },
  ],
  encode: (values, rateHz, voice) => followedByVoice(toneSequence(alertSteps(values), rateHz), rateHz, voice),
};

export const sirenEncoder: Encoder = {
  name: 'siren',
  title: 'German siren tone',
  parameters: [
    {
      name: 'signal',
      label: 'Signal',
      kind: 'choice',
      choices: SIREN_SIGNALS.map(({ name }) => name),
      fallback: 'test',
      help: 'what the siren is to sound',
    },
    alertLength(GERMAN_ALARM_SECONDS, 20),
  ],
  encode(values, rateHz) {
    const signal = SIREN_SIGNALS.find(({ name }) => name === values.text('signal')) ?? SIREN_SIGNALS[0];
    const seconds = values.number('seconds');
    const tones = [SIREN_BASE_HZ, signal.frequencyHz].map((hz) => toneSequence([{ frequencyHz: hz, seconds }], rateHz));
    return scaled(mix(tones), 0.5);
  },
};
