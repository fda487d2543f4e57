import { readAs } from '@earshot/protocols/pocsag/content.ts';
import type { PocsagRecord } from '@earshot/protocols/pocsag/record.ts';
import type { ToneSequence } from '@earshot/protocols/selcall/record.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import type { LogLine } from '../entry.ts';
import { CONTROL_NAMES, MULTIMON_TONESETS } from '../multimon-names.ts';

/** The spacing is exact: BOSWatch reads fixed columns. */
function pageLine(page: PocsagRecord): string {
  const head = `POCSAG${page.baud}: Address: ${String(page.address).padStart(7)}  Function: ${page.function} `;
  if (page.kind === 'tone') return head;
  // multimon-ng leaves a Skyper rubric as it was sent.
  const sent = page.rubric !== undefined && page.codewords ? readAs(page, page.kind).text : (page.text ?? '');
  const text = sent.replace(/\p{Cc}/gu, (control) => CONTROL_NAMES.get(control) ?? control);
  return `${head} ${page.kind === 'alpha' ? 'Alpha:   ' : 'Numeric: '}${text}`;
}

function toneLines({ toneset, tones }: ToneSequence): string[] {
  // CCIR-2 has CCIR's frequencies, and the XTC form's X is the tone that multimon-ng calls E.
  const name = toneset === 'CCIR-2' ? 'CCIR' : toneset;
  return MULTIMON_TONESETS.includes(name) && tones !== '' ? [`${name}: ${tones.replaceAll('X', 'E')}`] : [];
}

function linesOf({ record }: LogLine): string[] {
  // The format cannot mark a doubt or a blank, and its readers raise alarms.
  if (record.damaged || record.masked) return [];
  if (record.protocol === 'pocsag') return [pageLine(record)];
  if (record.protocol === 'selcall' || record.protocol === 'xtcss') return toneLines(record);
  return record.protocol === 'dtmf' ? Array.from(record.digits, (key) => `DTMF: ${key}`) : [];
}

export function multimonLines(line: LogLine): string {
  return linesOf(line)
    .map((text) => `${visibleText(text)}\n`)
    .join('');
}
