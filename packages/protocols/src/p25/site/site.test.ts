import { expect, test } from 'vitest';
import { recordOf } from '../hear.test.support.ts';
import type { Fields, P25Record } from '../record.ts';
import { announcedBand, frequenciesOf } from './band-plan.ts';
import { parseBand, PRESET_BANDS, typedBand } from './entered-bands.ts';
import { P25Folder } from './folder.ts';
import { completeFrequencies } from './frequencies.ts';
import { P25Survey } from './survey.ts';

const grant = (at: number, fields: Fields = {}) =>
  recordOf(at, 'GRP_V_CH_GRANT', { channel: 2, group: 201, source: 7, ...fields });
const update = (at: number, fields: Fields = {}) =>
  recordOf(at, 'GRP_V_CH_GRANT_UPDT', { channel: 2, group: 201, channel2: 2, group2: 201, ...fields });
const patch = (at: number, name: string, member: number) =>
  recordOf(at, name, { supergroup: 900, member1: member, member2: member, member3: member });
const bandOf = (fields: Fields) =>
  announcedBand(recordOf(0, 'IDEN_UP', { spacing: 100, base: 170_200_000, ...fields }));

function surveyed(...records: P25Record[]) {
  const survey = new P25Survey();
  for (const record of records) survey.take(record);
  return survey;
}
const siteAt = (seconds: number, ...records: P25Record[]) => surveyed(...records).sites[0].at(seconds);

test('reserved values in an identifier give no frequency', () => {
  expect(bandOf({ offset: 0x80 })).not.toHaveProperty('shiftHz');
  expect(bandOf({ sign: 1, offset: 0x80 })?.shiftHz).toBe(32e6);
  expect(bandOf({ base: 0 })).toBeUndefined();
  expect(bandOf({ base: 0xffff_fffe })?.baseHz).toBe(21_474_836_470);
  expect(announcedBand(recordOf(0, 'IDEN_UP_TDMA', { base: 1, channelType: 6 }))).toBeUndefined();
  expect(frequenciesOf([{ identifier: 15, baseHz: 1, stepHz: 1, slots: 1 }], 0xffff)).toEqual({});
});

test("the user's band plan stands in until the site announces its own, and can be taken back", () => {
  const entered = PRESET_BANDS.map(({ band }) => parseBand(typedBand(band)));
  const announced = [bandOf({ offset: 180 }) ?? entered[0]];
  const assumed = completeFrequencies(grant(0), [], entered);
  expect(assumed).toMatchObject({ downlinkHz: 851_018_750, uplinkHz: 806_018_750, enteredPlan: true });
  expect(completeFrequencies(assumed, [], entered)).toBe(assumed);
  expect(completeFrequencies(assumed, [], [])).toStrictEqual(grant(0));
  const known = completeFrequencies(assumed, announced, entered);
  expect(known).toStrictEqual({ ...grant(0), downlinkHz: 851_025_000, uplinkHz: 806_025_000 });
  expect(completeFrequencies(known, entered, [])).toBe(known);
  expect(() => parseBand({ identifier: '16', base: '851', step: '6.25' })).toThrow('Identifier must be');
});

test('another system on the same NAC starts afresh', () => {
  const band = recordOf(1, 'IDEN_UP', { spacing: 100, base: 170_200_000 });
  const survey = surveyed(recordOf(0, 'NET_STS_BCST', { system: 1 }), band, grant(2));
  expect(survey.take(band)).toBe(false);
  expect(survey.bands.planOf(0x293)).toHaveLength(1);
  survey.take(recordOf(3, 'NET_STS_BCST', { system: 2 }));
  expect(survey.bands.planOf(0x293)).toEqual([]);
  expect(survey.sites[0].at(3)).toMatchObject({ facts: { system: 2 }, calls: { underWay: [] } });
});

test('a call keeps its talker and emergency through updates, and ends in silence or when its channel is taken', () => {
  const records = [grant(0, { serviceOptions: 0x80 }), update(3), update(6, { channel2: 4, group2: 305 })];
  expect(siteAt(7, ...records).calls.underWay).toMatchObject([
    { talkgroup: 305, source: undefined, start: 6 },
    { talkgroup: 201, source: 7, emergency: true, start: 0 },
  ]);
  expect(siteAt(11, ...records).calls.underWay).toEqual([]);
  expect(siteAt(7, ...records, grant(7, { group: 9 })).calls.ended).toMatchObject([{ talkgroup: 201 }]);
  expect(siteAt(7, ...records, { ...grant(7, { group: 9 }), damaged: true }).calls.ended).toEqual([]);
});

test('patches grow, shrink, end and lapse', () => {
  const harris = (at: number, active: number) =>
    recordOf(at, 'HARRIS_REGROUP_CMD', { oneWay: 1, active, supergroup: 901, target: 7 });
  const made = [patch(0, 'MOT_PATCH_ADD', 1), patch(0, 'MOT_PATCH_ADD', 2), harris(0, 1)];
  expect(siteAt(1, ...made).patches).toEqual([
    { supergroup: 900, talkgroups: [1, 2], units: [], oneWay: false },
    { supergroup: 901, talkgroups: [], units: [7], oneWay: true },
  ]);
  expect(siteAt(1, ...made, patch(1, 'MOT_PATCH_DELETE', 1), harris(1, 0)).patches).toMatchObject([
    { talkgroups: [2] },
  ]);
  expect(siteAt(200, ...made).patches).toEqual([]);
});

test('radios come and go, and a denial sent three times is one', () => {
  const denial = (at: number) => recordOf(at, 'DENY_RSP', { denyReason: 0x11, target: 8 });
  const { radios, refusals } = siteAt(
    9,
    ...[7, 8].flatMap((unit) => [
      recordOf(0, 'U_REG_RSP', { source: unit }),
      recordOf(1, 'GRP_AFF_RSP', { group: 201, target: unit }),
    ]),
    recordOf(2, 'U_DE_REG_ACK', { sourceId: 8 }),
    ...[3, 3.1, 3.2].map(denial),
  );
  expect(radios).toEqual([
    { unit: 8, registration: 'ended', seconds: 2 },
    { unit: 7, registration: 'accepted', talkgroup: 201, affiliation: 'accepted', seconds: 1 },
  ]);
  expect(refusals).toEqual([
    { seconds: 3, unit: 8, queued: false, service: 'group call request', reason: 'requester not authorised' },
  ]);
});

test('a site holds only so much', () => {
  const many = Array.from({ length: 6000 }, (_, i) => recordOf(i, 'U_REG_RSP', { source: i }));
  const { radios, calls } = siteAt(
    9999,
    ...many,
    ...many.slice(0, 300).map(({ start }) => grant(start, { group: start })),
  );
  expect([radios.length, radios[0].unit, calls.ended.length]).toEqual([5000, 5999, 200]);
});

test('the folder tells what happens from what is said again', () => {
  const folder = new P25Folder();
  const story: [P25Record, string][] = [
    [recordOf(0, 'NET_STS_BCST', {}), 'housekeeping'],
    [grant(0), 'event'],
    [grant(0.1), 'repeat'],
    [update(3), 'repeat'],
    [update(6), 'repeat'],
    [grant(7, { source: 8 }), 'event'],
    [grant(8, { source: 8, serviceOptions: 0x80 }), 'event'],
    [update(9), 'repeat'],
    [update(10, { channel2: 4, group2: 305 }), 'event'],
    [update(20), 'event'],
    [recordOf(21, 'U_REG_RSP', { source: 7 }), 'event'],
    [recordOf(21.1, 'U_REG_RSP', { source: 7 }), 'repeat'],
    [recordOf(21.2, 'U_REG_RSP', { source: 8 }), 'event'],
    [patch(30, 'MOT_PATCH_ADD', 1), 'event'],
    [patch(60, 'MOT_PATCH_ADD', 1), 'repeat'],
    [patch(61, 'MOT_PATCH_DELETE', 1), 'event'],
    [patch(62, 'MOT_PATCH_ADD', 1), 'event'],
    [{ ...grant(70), damaged: true }, 'event'],
    [grant(70.1), 'event'],
    [{ ...grant(70.2), damaged: true }, 'repeat'],
  ];
  const foldings = story.map(([record]) => folder.fold(record));
  expect(foldings.map(({ kind }) => kind)).toEqual(story.map(([, kind]) => kind));
  expect(foldings[3].key).toBe(foldings[1].key);
});
