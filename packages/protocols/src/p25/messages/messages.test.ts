import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkRecord, describeRecord, identitiesOf, redactRecord } from '../../records.ts';
import { CRC_16 } from '../coding/crc.ts';
import { fromHex, toHex } from '../coding/octets.ts';
import { recordOf } from '../hear.test.support.ts';
import type { P25Record } from '../record.ts';
import { announcedBand } from '../site/band-plan.ts';
import { withFrequencies } from '../site/frequencies.ts';
import { type FieldLayout, MESSAGE_TYPES, typeByName } from './catalogue.ts';
import { dissect } from './dissect.ts';
import { readMessage } from './read.ts';
import { writeMessage } from './write.ts';

const BANDS = ['3400358F00320501C6C43601', 'B300A31900320592BC248843', 'BD000322D0640A250BC0CC4E'];
const PLAN = BANDS.flatMap((hex) => announcedBand(readMessage(fromHex(hex))) ?? []);

function read(hex: string, inbound = false): P25Record {
  const base = { protocol: 'p25', start: 0, end: 0, snrDb: 0, damaged: false, nac: 1 } as const;
  return withFrequencies({ ...base, ...readMessage(fromHex(hex.replaceAll(' ', '')), inbound) }, PLAN);
}

// prettier-ignore
test.each([
  ['BB0000BEE00164300C70C13D', { name: 'NET_STS_BCST', fields: { lra: 0, wacn: 0xbee00, system: 0x164, channel: 0x300c, serviceClass: 0x70 }, downlinkHz: 420_087_500, uplinkHz: 426_087_500 }],
  ['3A000031640207300C709501', { name: 'RFSS_STS_BCST', fields: { networked: 1, system: 0x164, rfss: 2, site: 7, channel: 0x300c } }],
  ['0390A0B00C82A0B00C825B7F', { name: 'MOT_PATCH_CH_GRANT_UPDT', talkgroup: 3202, downlinkHz: 468_062_500, slot: 0 }],
  ['00900C8200C900C900C9A2D9', { name: 'MOT_PATCH_ADD', fields: { supergroup: 3202, member1: 201 } }],
  ['B00000046A34BC02F78E01F7', { name: 'SYNC_BCST', fields: { yearOfCentury: 26, month: 5, day: 28, hour: 0, minute: 23, microslot: 6030 } }],
  ['3C000031640108300A707624', { name: 'ADJ_STS_BCST', fields: { current: 1, networked: 1, system: 0x164, rfss: 1, site: 8, channel: 0x300a } }],
  ['820000AB4ED600AB4ED693A0', { name: 'GRP_V_CH_GRANT_UPDT', talkgroup: 20_182, downlinkHz: 853_137_500, uplinkHz: 808_137_500 }],
  ['B800000C6C000C6C00014B92', { name: 'SYS_SRV_BCST', fields: { available: 0x0c6c00, supported: 0x0c6c00, priority: 1 } }],
  ['B0A475FF560000804EC50E37', { name: 'HARRIS_REGROUP_CMD', fields: { oneWay: 0, ofGroup: 1, active: 1, sequence: 21, supergroup: 65_366, keyId: 0, algorithm: 0x80, member1: 20_165 } }],
])('off the air: %s', (hex, meaning) => {
  expect(CRC_16.holds(fromHex(hex))).toBe(true);
  expect(read(hex)).toMatchObject({ hex, ...meaning });
  expect(read(hex)).not.toHaveProperty('second');
});

test('off the air: the three kinds of identifier', () => {
  expect(PLAN).toEqual([
    { identifier: 3, baseHz: 420_012_500, stepHz: 6250, shiftHz: 6e6, slots: 1, bandwidthHz: 12_500 },
    { identifier: 10, baseHz: 467_512_500, stepHz: 6250, shiftHz: -10e6, slots: 2, bandwidthHz: 12_500 },
    { identifier: 0, baseHz: 851e6, stepHz: 12_500, shiftHz: -45e6, slots: 1, bandwidthHz: 12_500 },
  ]);
});

test('the worked example is written in both of its forms', () => {
  const fields = { wacn: 0xabcde, system: 0x123, channel: 0x1064, uplinkChannel: 0x2064, serviceClass: 0x70 };
  const long = '37FD00000123813B000039DAABCDE010642064707BFA3BD4';
  expect(toHex(writeMessage('NET_STS_BCST', fields))).toBe('BB0000ABCDE123106470F452');
  expect(toHex(writeMessage('NET_STS_BCST', fields, 'alternate'))).toBe(long);
  // A multi-block message states its own direction.
  expect(read(long, true)).toMatchObject({ name: 'NET_STS_BCST', fields });
});

// Laid out by hand from the published field widths; the CRCs are left zero, since reading does not check them.
// prettier-ignore
test.each([
  ['80 00 C4 00AB 00C9 001234 0000', false, { name: 'GRP_V_CH_GRANT', talkgroup: 201, source: 4660, emergency: true, encrypted: true }],
  ['80 01 04 00AB 00C9 001234 0000', false, { name: 'GRP_V_CH_GRANT', mfid: 1 }],
  ['80 00 84 0000 00C9 001234 0000', true, { name: 'GRP_V_REQ', inbound: true, talkgroup: 201, source: 4660, emergency: true }],
  ['82 00 00AB 0001 A0B1 0002 0000', false, { talkgroup: 1, second: { talkgroup: 2, downlinkHz: 468_062_500, slot: 1 } }],
  ['83 00 04 00 300C 3000 00C9 0000', false, { downlinkHz: 420_087_500, uplinkHz: 420_012_500 }],
  ['9D 00 0003 000001 000002 0000', false, { name: 'RAD_MON_CMD', source: 1, target: 2, fields: { txMultiplier: 3 } }],
  ['A0 00 DF BEE00 164 000002 0000', false, { name: 'ACK_RSP_FNE', target: 2, fields: { service: 0x1f, wacn: 0xbee00 } }],
  ['8A 00 911AF0FFFF 000002 0000', false, { name: 'TELE_INT_ANS_REQ', fields: { digits: '911*A' } }],
  ['8B 90 B2 61 80 00 00 00 300C 0000', false, { name: 'MOT_BASE_STATION_ID', fields: { callSign: 'WQ1' } }],
  ['A7 00 000000 00C9 001234 0000', true, { name: 'EMRG_ALARM_REQ', emergency: true, talkgroup: 201, source: 4660 }],
  ['C0 00 0400AB00C9001234 0000', false, { name: 'PROTECTED', fields: {} }],
  ['81 77 0400AB00C9001234 0000', false, { name: 'UNKNOWN', opcode: 1, mfid: 0x77, hex: '81770400AB00C90012340000' }],
  ['37FD00 000001 82 04 04 AB 0000  BEE00164 000011 000002 00AB 00AC CDE123 000022 00000000', false, { name: 'UU_V_CH_GRANT', source: 1, target: 2, fields: { targetWacn: 0xabcde, targetSystem: 0x123, targetId: 0x22 } }],
  ['15FD00 001234 81 01 0000 0000  08 07 04 55512340 00 00000000', false, { name: 'TELE_INT_DIAL_REQ', source: 4660, fields: { digits: '5551234' } }],
  ['37FF00 000001 81 00 0000 0000  0000000000000000 00000000', false, { name: 'PROTECTED' }],
])('%s', (hex, inbound, meaning) => {
  expect(read(hex, inbound)).toMatchObject(meaning);
});

test('every message that the application note names has a layout', () => {
  const names =
    `NET_STS_BCST RFSS_STS_BCST IDEN_UP IDEN_UP_VU SYS_SRV_BCST P_PARM_BCST ADJ_STS_BCST SCCB AUTH_CMD GRP_AFF_Q
    GRP_AFF_RSP U_REG_CMD U_REG_RSP ROAM_ADDR_CMD ROAM_ADDR_UPDT EXT_FNCT_CMD ACK_RSP_FNE DENY_RSP U_DE_REG_ACK CALL_ALERT
    MSG_UPDT P_PARM_UPDT QUE_RSP STS_Q STS_UPDT LOC_REG_RSP RAD_MON_CMD GRP_V_CH_GRANT GRP_V_CH_GRANT_UPDT
    GRP_V_CH_GRANT_UPDT_EXP UU_ANS_REQ UU_V_CH_GRANT TELE_INT_CH_GRANT TELE_INT_ANS_REQ UU_V_CH_GRANT_UPDT
    TELE_INT_CH_GRANT_UPDT GRP_V_REQ UU_V_REQ UU_ANS_RSP TELE_INT_DIAL_REQ TELE_INT_PSTN_REQ TELE_INT_ANS_RSP ACK_RSP_U
    AUTH_Q AUTH_RSP CALL_ALERT_REQ CAN_SRV_REQ EMRG_ALARM_REQ EXT_FNCT_RSP GRP_AFF_Q_RSP GRP_AFF_REQ IDEN_UP_REQ
    MSG_UPDT_REQ P_PARM_REQ STS_Q_REQ STS_Q_RSP STS_UPDT_REQ U_REG_REQ U_DE_REG_REQ LOC_REG_REQ RAD_MON_REQ ROAM_ADDR_REQ
    ROAM_ADDR_RSP`.split(/\s+/);
  expect(names.filter((name) => !typeByName(name)?.layouts[0].fields.length)).toEqual([]);
});

function valuesOf({ name, bits, fixed }: FieldLayout): fc.Arbitrary<number | string> {
  if (fixed !== undefined) return fc.constant(fixed);
  if (name === 'digitCount') return fc.constant(10);
  if (name === 'digits') return fc.stringMatching(/^[0-9*#]{10}$/);
  if (name === 'callSign') return fc.stringMatching(/^[A-Z0-9]{0,8}$/);
  if (bits.length > 48) return fc.stringMatching(new RegExp(`^[0-9A-F]{${bits.length / 4}}$`));
  return fc.integer({ min: 0, max: 2 ** bits.length - 1 });
}

test('every layout fits its form, and reads back what was written', () => {
  for (const { name, inbound, layouts } of MESSAGE_TYPES) {
    for (const { form, fields } of layouts) {
      const values = fc.record(Object.fromEntries(fields.map((field) => [field.name, valuesOf(field)])));
      for (const written of fc.sample(values, { seed: 3, numRuns: 8 })) {
        const octets = writeMessage(name, written, form);
        expect(octets.length).toBeLessThanOrEqual(48);
        expect(readMessage(octets, inbound)).toMatchObject({ name, fields: written });
      }
    }
  }
});

test('a value that does not fit is refused', () => {
  expect(() => writeMessage('GRP_V_CH_GRANT', { group: 65_536 })).toThrow('does not fit the field group');
});

test('any octets give a record that can be stored, described and dissected', () => {
  const header = fc.constantFrom([0x37, 0xfd, 0], [0x17, 0xfd, 0], [0x15, 0xfd, 0], [0x37, 0xfd, 0x90]);
  const single = fc.tuple(fc.nat(0x3f), fc.constantFrom(0, 0, 0x90, 0xa4));
  const start = fc.oneof(
    single.map((first) => ({ first, length: 12 })),
    fc.record({ first: header, length: fc.constantFrom(24, 36, 48) }),
  );
  const property = fc.property(
    start,
    fc.uint8Array({ minLength: 48, maxLength: 48 }),
    fc.boolean(),
    ({ first, length }, rest, inbound) => {
      const record = read(toHex(Uint8Array.from([...first, ...rest].slice(0, length))), inbound);
      expect(checkRecord(JSON.parse(JSON.stringify(record)))).toStrictEqual({ record });
      expect(JSON.stringify([describeRecord(record), describeRecord(redactRecord(record, 'addresses'))])).not.toMatch(
        /undefined|NaN/,
      );
      const bits = dissect(record).fields.flatMap(({ ranges }) =>
        ranges.flatMap(({ firstBit, bitCount }) => Array.from({ length: bitCount }, (_, i) => firstBit + i)),
      );
      expect(new Set(bits).size).toBe(bits.length);
      expect(Math.max(...bits)).toBe(8 * length - 1);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 600 });
});

test('a record in words', () => {
  const grant = read('80 00 C4 00AB 00C9 001234 0000');
  expect(describeRecord(grant)).toMatchObject({
    who: 'TG 201 ← 4660',
    what: 'EMERGENCY Group call: 853.1375 MHz, encrypted',
  });
  expect(identitiesOf(grant)).toEqual([
    { kind: 'talkgroup', id: '201' },
    { kind: 'unit', id: '4660' },
  ]);
  expect(dissect(grant).fields).toContainEqual({
    label: 'Channel',
    words: '0-171',
    ranges: [{ firstBit: 24, bitCount: 16 }],
  });
  expect(describeRecord(read('A7 00 00 31 000000 001234 0000')).what).toBe(
    'Denied: group call request, target group not authorised',
  );
  expect(describeRecord(read('A4 00 00FF FFFFFC 001234 0000', true)).what).toBe('Command answer: inhibit acknowledged');
});

test('masking leaves no address in any message', () => {
  for (const { name, layouts } of MESSAGE_TYPES) {
    for (const { form, fields } of layouts) {
      const addresses = fields.filter(
        (field) =>
          /group|member|source|target|unit|info$|argument/i.test(field.name) && [16, 24].includes(field.bits.length),
      );
      const fixed = fields.flatMap((field) => (field.fixed === undefined ? [] : [[field.name, field.fixed]]));
      const record = recordOf(
        0,
        name,
        Object.fromEntries([...addresses.map((field, i) => [field.name, 54_320 + i]), ...fixed]),
        form,
      );
      expect(JSON.stringify(redactRecord(record, 'addresses'))).not.toMatch(/5432|D43/);
    }
  }
});
