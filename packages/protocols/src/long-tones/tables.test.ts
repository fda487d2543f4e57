import { describe, expect, test } from 'vitest';
import { allCodedPages } from './cap-codes.ts';
import { readPage, timingOf } from './matching.ts';
import { PAGING_TONES, TIMINGS } from './tables.ts';

const hzOf = (name: string) => PAGING_TONES.find((tone) => tone.name === name)?.frequencyHz;
const system = (name: string) => PAGING_TONES.filter((tone) => tone.system === name).map((tone) => tone.frequencyHz);

describe('the tables', () => {
  test('hold as many tones as the data sheet', () => {
    const counts = ['Motorola', 'GE', 'Reach', 'Plectron', 'Zetron'].map((name) => system(name).length);
    expect(counts).toEqual([8 * 10 + 3 * 12 + 2, 3 * 10 + 1, 57, 60, 50]);
  });

  test.each([
    ['Reach channel 24', 1723],
    ['Reach channel 25', 1664],
    ['Reach channel 26', 1608],
    ['Reach channel 37', 1098],
    ['Reach channel 56', 568],
    ['Reach channel 60', 495],
    ['Motorola group 3 tone 4', 313],
    ['Motorola group Z tone 7', 716.1],
    ['Motorola group B tone B', 1161.4],
    ['Plectron tone 7', 382.3],
    ['Plectron tone 58', 3487],
    ['Zetron group 5 tone 9', 609],
  ])('give %s as %d Hz', (name, hz) => expect(hzOf(name)).toBe(hz));

  test('are evenly spaced where their makers spaced them so, which a mistyped digit would break', () => {
    for (const [tones, ratio] of [
      [system('Reach'), 0.966],
      [system('Plectron').slice(0, 59), 1.0443],
    ] as const) {
      tones.slice(1).forEach((hz, i) => expect(Math.abs(hz / tones[i] - ratio)).toBeLessThan(0.002));
    }
    expect(system('GE').sort((a, b) => a - b)).toEqual(Array.from({ length: 31 }, (_, i) => 517.5 + 15 * i));
    expect(system('Reach')).toEqual(expect.arrayContaining(system('Zetron')));
  });
});

describe('a page is read', () => {
  test('as Quick Call II code 728, the published example', () => {
    const { capCodes, timing, matches } = readPage([358.6, 855.5], [1, 3], 1);
    expect(capCodes).toEqual([{ plan: 'Quick Call II general plan', code: '728' }]);
    expect(timing).toBe('Quick Call II');
    expect(matches?.map((entries) => entries[0].name)).toEqual(['Motorola group 4 tone 2', 'Motorola group 5 tone 8']);
  });

  test('as a GE code, with the diagonal where both tones would be the same', () => {
    expect(readPage([607.5, 757.5], [1, 1.5], 0.3).capCodes).toEqual([{ plan: 'GE Type 99', code: '112' }]);
    expect(readPage([742.5, 592.5], [1, 1.5], 0.3).capCodes).toEqual([
      { plan: 'GE Type 99', code: '011', diagonal: true },
    ]);
  });

  test('as a group call', () => {
    expect(readPage([368.5], [8], 1)).toMatchObject({
      timing: 'Quick Call II group call',
      capCodes: [{ code: '122' }],
    });
  });

  test('within the tolerance and no further', () => {
    expect(readPage([358.6 * 1.007, 855.5], [1, 3], 0.5).capCodes).toBeUndefined();
    expect(readPage([358.6 * 1.007, 855.5], [1, 3], 0.9).capCodes).toHaveLength(1);
    expect(readPage([358.6, 855.5], [1, 3], 3.1).capCodes?.[0].code).toBe('728');
  });

  test('within half a step when a vocoder has moved 788.5 Hz to 781.25', () => {
    const { vocoded, capCodes } = readPage([781.25, 593.75], [1, 3], 0.1);
    expect(vocoded).toBe(true);
    expect(capCodes).toContainEqual({ plan: 'Quick Call II general plan', code: '261' });
    expect(readPage([562.5, 937.5], [1, 1.5], 1).vocoded).toBeUndefined();
  });

  test('as nothing but its measurements when no table has it', () => {
    expect(readPage([3150, 3280], [2, 2], 1)).toEqual({});
  });
});

test('each timing format is told from the others', () => {
  for (const timing of TIMINGS) expect(timingOf(timing.seconds)).toBe(timing);
});

test('the plans have a hundred codes for each first digit', () => {
  expect(new Set(allCodedPages().map(({ plan, code }) => plan.id + code)).size).toBe(1100 + 900);
});
