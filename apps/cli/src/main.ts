#!/usr/bin/env node
import { createReadStream } from 'node:fs';
import { parseArgs } from 'node:util';
import { decodeRecording } from '@earshot/receiver/recordings/decode-recording.ts';

const text = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { format: text, protocols: text, toneset: text, rate: text, charset: text, xtcss: { type: 'boolean' } },
});
const { toneset, charset, xtcss } = values;
for (const name of positionals.slice(1)) {
  await decodeRecording(
    { name, read: (start) => createReadStream(name, { start }) },
    { toneset, charset, xtcss, protocols: values.protocols?.split(','), rateHz: Number(values.rate) || undefined },
    { onRecord: (record) => process.stdout.write(`${JSON.stringify(record)}\n`) },
  );
}
