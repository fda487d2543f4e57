import { importedFrom, type Logged } from '@earshot/logbook/entry.ts';
import { localDate } from '@earshot/logbook/wording.ts';
import type { Description } from '@earshot/protocols/format.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import { clockText, elapsedText, lengthText } from '../timeline/time-labels.ts';

/** What is known of any record, whatever its protocol. */
export function commonFacts({ record, repeats }: Logged, sourceName?: string): Description['details'] {
  const { time, start, end, snrDb, channel, masked } = record;
  const date = time === undefined ? undefined : new Date(time);
  const otherDecoder = importedFrom(record);
  const measured = otherDecoder === undefined;
  const facts: [string, string | false | undefined][] = [
    ['Time', date && `${localDate(date)} ${clockText(+date / 1000, 3)}`],
    ['Source', sourceName],
    ['Position', measured && elapsedText(start, 3)],
    ['Duration', measured && lengthText(end - start)],
    ['Signal to noise', measured && `${snrDb.toFixed(1).replace('-', '−')} dB`],
    ['Side', channel],
    ['Repeats', repeats !== undefined && repeats > 0 && String(repeats)],
    ['Imported from', otherDecoder],
    ['Left out when shared', masked?.join(' and ')],
  ];
  return facts.flatMap(([label, value]) => (value ? [[label, visibleText(value)] as const] : []));
}
