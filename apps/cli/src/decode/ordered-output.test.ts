import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MOST_WAITING_CHARACTERS, OrderedOutput } from './ordered-output.ts';

test('however the files race, their reports come out in order', async () => {
  const lengths = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(fc.scheduler(), lengths, async (scheduler, counts) => {
    const files = counts.map((count, file) => Array.from({ length: count }, (_, i) => `${file}.${i}`));
    const written = [];
    const output = new OrderedOutput(async (_, report) => {
      written.push(report.output);
      await scheduler.schedule(Promise.resolve());
    });
    const decode = async (lines, index) => {
      for (const line of lines) {
        await scheduler.schedule(Promise.resolve());
        await output.accept(index, { output: line, remarks: '', outcome: line === lines.at(-1) ? 'read' : undefined });
      }
    };
    await scheduler.waitFor(Promise.all(files.map(decode)));
    expect(written).toEqual(files.flat());
  });
  await fc.assert(property, { seed: 9, numRuns: 50 });
});

test('a file that is far ahead waits for its turn', async () => {
  const events = [];
  const output = new OrderedOutput(async (index) => void events.push(`wrote ${index}`));
  const ahead = output
    .accept(1, { output: 'x'.repeat(MOST_WAITING_CHARACTERS + 1), remarks: '' })
    .then(() => events.push('went on'));
  await new Promise(setImmediate);
  await output.accept(0, { output: '', remarks: '', outcome: 'read' });
  await ahead;
  expect(events).toEqual(['wrote 0', 'wrote 1', 'went on']);
});
