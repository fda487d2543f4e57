import { peakMagnitude } from '@earshot/dsp/levels.ts';
import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIGURATION } from './configuration.ts';
import { isOwnSound, isOwnSyllable } from './own-sounds.ts';
import { alertSound, render, type Sound, transpondSound } from './sounds.ts';
import { ctcss, heardAt, page, selcall, twoTone } from './test-records.ts';

const tonesOf = ({ steps }: Sound) =>
  steps.filter(({ frequencyHz }) => frequencyHz > 0).map(({ frequencyHz, seconds }) => [frequencyHz, seconds]);
const answer = (transpond: 'address' | 'beep', toneset: string, transpondAddress = '21018') =>
  transpondSound({ ...DEFAULT_CONFIGURATION, transpond, transpondAddress }, toneset, {});

describe('alerts', () => {
  it.each([
    ['quiet', 1, 250, 0.2],
    ['open', 1, 1000, 0.2],
    ['individual', 7, 1250, 0.2],
    ['group', 3, 750, 0.2],
    ['transmitted', 1, 500, 0.1],
  ] as const)("follow the CM1481's table 5 for %s", (alert, beeps, frequencyHz, seconds) => {
    expect(tonesOf(alertSound(alert, 7))).toEqual(Array.from({ length: beeps }, () => [frequencyHz, seconds]));
    expect(alertSound(alert, 0).steps).toEqual([]);
  });

  it('are square waves within full scale', () => {
    const beep = render(alertSound('quiet', 1), 48_000).subarray(0, 9600);
    expect(peakMagnitude(beep)).toBeLessThan(1);
    // A sine spends a third of its time under half of its peak.
    expect(beep.filter((sample) => Math.abs(sample) < 0.45).length / beep.length).toBeLessThan(0.15);
  });
});

describe('the transpond', () => {
  it('is sent in the tone set of the call, with repeat tones', () => {
    expect(tonesOf(answer('address', 'CCIR', '12335'))).toEqual([1124, 1197, 1275, 2110, 1446].map((hz) => [hz, 0.1]));
    expect(tonesOf(answer('beep', 'ZVEI1'))).toEqual([[680, 0.3]]);
  });

  it('says so when the set has no tone F', () => {
    expect(() => answer('beep', 'MODAT')).toThrow('MODAT has no tone "F"');
  });
});

describe('the page’s own sounds', () => {
  const played = [
    { sound: answer('address', 'ZVEI1'), start: 10 },
    { sound: alertSound('individual', 15), start: 11 },
    { sound: alertSound('quiet', 15), start: 16 },
  ];
  const pulses = (hz: number, start: number) =>
    ({ protocol: 'alert-tone', ...heardAt(start), kind: 'pulsed', frequencies: [hz] }) as const;

  it('knows the beeps and the transpond, also in part', () => {
    const own = [pulses(1251, 11.2), selcall('21018', 10.4), selcall('1018', 10.4), ctcss(250.3, 16.1, 16.4)];
    expect(own.map((record) => isOwnSound(record, played))).toEqual([true, true, true, true]);
  });

  it('lets through whatever else is heard meanwhile, and the same sounds at other times', () => {
    const meanwhile = [selcall('81012', 10.4), selcall('21018C', 10.4), twoTone([1250, 600], heardAt(12))];
    const others = [
      ...meanwhile,
      page(8, 'Fire', heardAt(12)),
      pulses(1250, 5),
      pulses(1250, 19),
      selcall('21018', 14),
    ];
    expect(others.filter((record) => isOwnSound(record, played))).toEqual([]);
  });

  it('drops a call that has taken a beep for a digit 3, and keeps one with a true 3', () => {
    const call = selcall('367890', 13);
    const spoilt = { ...call, measured: call.measured.with(0, { ...call.measured[0], frequencyHz: 1250.4 }) };
    expect([isOwnSound(spoilt, played), isOwnSound(call, played)]).toEqual([true, false]);
  });

  it('takes the low Quiet beep for no voice, and a voice under the call alert for one', () => {
    expect([12, 16.2, 17].map((start) => isOwnSyllable(heardAt(start), played))).toEqual([false, true, false]);
  });
});
