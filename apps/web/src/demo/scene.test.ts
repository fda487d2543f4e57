import { concatenate } from '@earshot/dsp/synthesis.ts';
import { FrontEnd } from '@earshot/receiver/front-end.ts';
import { decodeSamples } from '@earshot/receiver/receiver.ts';
import { expect, test } from 'vitest';
import { LiveDecoder } from '../live/live-decoder.ts';
import { fillParcel, type Parcel, parcelFor } from '../live/parcel.ts';
import { demoScene } from './scene.ts';

test('the demo reads cleanly, and the same live as from a file', () => {
  const rateHz = 44_100;
  const samples = concatenate([...demoScene(rateHz)]);
  const decoder = new LiveDecoder({ rateHz });
  const records = [];
  const advice = new Set();
  let parcel: Parcel | undefined;
  const frontEnd = new FrontEnd({ rateHz }, (block) => {
    parcel ??= parcelFor(block);
    fillParcel(parcel, block, 40 * (block.audio.index + 1));
    parcel = structuredClone(parcel, { transfer: [parcel.buffer] });
    const report = decoder.push(parcel);
    records.push(...(report?.findings.records ?? []));
    if (report?.advice) advice.add(report.advice.kind);
  });
  frontEnd.push(samples);
  frontEnd.finish();
  records.push(...decoder.finish().records);

  expect(records).toEqual(decodeSamples(samples, { rateHz, startedAtMs: 0 }));
  expect(records.filter(({ damaged }) => damaged)).toEqual([]);
  expect([...advice]).toEqual([]);
  expect(records).toEqual(
    expect.arrayContaining(
      [
        { protocol: 'selcall', toneset: 'CCIR', address: '12334' },
        { protocol: 'pocsag', address: 1234567, text: 'Barn fire, Mill Lane. Engine 3 and tanker respond.' },
        { protocol: 'two-tone' },
        { protocol: 'ctcss', frequency: 114.8 },
        { protocol: 'dtmf', digits: '1470#' },
        { protocol: 'dcs', code: '023' },
        { protocol: 'pocsag', kind: 'numeric', text: '555-0142' },
        { protocol: 'selcall', toneset: 'EIA', address: '40718' },
        { protocol: 'xtcss', address: '07', control: '5C' },
        { protocol: 'selcall', toneset: 'ZVEI1', address: '26250' },
        { protocol: 'siren' },
      ].map((fields) => expect.objectContaining(fields)),
    ),
  );
  expect(records).toContainEqual(expect.objectContaining({ protocol: 'p25', talkgroup: 201, downlinkHz: 852_337_500 }));
});
