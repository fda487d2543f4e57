import { countOnes } from '@earshot/dsp/numbers.ts';
import { CHARSETS, DEFAULT_CHARSET } from '@earshot/protocols/pocsag/charsets.ts';
import { bitsOf, DATA_BITS, WORD_BITS } from '@earshot/protocols/pocsag/codeword.ts';
import { readAs } from '@earshot/protocols/pocsag/content.ts';
import { LOST_WORD, type PocsagRecord } from '@earshot/protocols/pocsag/record.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import { type ReactNode, useState } from 'react';
import { classNames } from '../class-names.ts';
import { MarkedText } from '../controls/marked-text.tsx';
import { Tabs } from '../controls/tabs.tsx';
import styles from './inspector.module.css';
import { Section } from './section.tsx';

const NUMERIC = 'numeric';
const READINGS = [
  { value: NUMERIC, label: 'Numeric' },
  ...CHARSETS.map((value) => ({ value, label: value === DEFAULT_CHARSET ? 'Text' : value })),
];

/** Where the flag, the data, the check bits and the parity bit start. */
const PARTS = [0, 1, 1 + DATA_BITS, WORD_BITS - 1];

/** A page's codewords with their corrected bits, and the same bits read in other ways. */
export function PocsagBits({ record }: { record: PocsagRecord }): ReactNode {
  const { codewords = [], received, doubtfulWords } = record;
  if (codewords.length === 0) return null;
  return (
    <>
      {codewords.length > 1 && <OtherReadings record={record} />}
      <Section title="Codewords">
        <ol aria-label="Codewords" className={styles.codewords}>
          {codewords.map((hex, i) => (
            <Codeword
              key={i}
              name={i === 0 ? 'Addr' : String(i)}
              hex={hex}
              heard={received?.[i]}
              doubtful={doubtfulWords?.includes(i)}
            />
          ))}
        </ol>
        <p className={styles.note}>
          Flag, 20 data bits, 10 check bits, parity. A highlighted bit was heard wrongly, and corrected.
        </p>
      </Section>
    </>
  );
}

function OtherReadings({ record }: { record: PocsagRecord }): ReactNode {
  const [way, setWay] = useState(record.kind === 'numeric' ? NUMERIC : (record.charset ?? DEFAULT_CHARSET));
  const { text, doubtful } = way === NUMERIC ? readAs(record, 'numeric') : readAs(record, 'alpha', way);
  return (
    <Section title="Read as">
      <div className={styles.readings}>
        <Tabs label="Read as" value={way} options={READINGS} onChange={setWay} />
      </div>
      <p aria-live="polite" className={styles.reading}>
        {text === '' ? <i>Nothing but fill</i> : <MarkedText text={visibleText(text)} doubtful={doubtful} />}
      </p>
    </Section>
  );
}

interface CodewordProps {
  name: string;
  hex: string;
  heard?: string;
  doubtful?: boolean;
}

function Codeword({ name, hex, heard = hex, doubtful }: CodewordProps): ReactNode {
  const lost = hex === LOST_WORD;
  const errors = lost || heard === LOST_WORD ? 0 : parseInt(hex, 16) ^ parseInt(heard, 16);
  const wrong = bitsOf(errors);
  const bits = bitsOf(parseInt(hex, 16)).map((bit, i) => (lost ? '·' : wrong[i] ? <mark key={i}>{bit}</mark> : bit));
  const state = lost ? 'lost' : doubtful ? 'doubtful' : errors === 0 ? '' : `${countOnes(errors)} fixed`;
  return (
    <li>
      <span className={styles.wordName}>{name}</span>
      <code title={heard === hex ? undefined : `Heard as ${heard}`}>{hex}</code>
      <code aria-hidden className={styles.bits}>
        {PARTS.map((first, part) => (
          <span key={first}>{bits.slice(first, PARTS[part + 1])}</span>
        ))}
      </code>
      <span className={classNames(styles.wordState, (lost || doubtful) && styles.failing)}>{state}</span>
    </li>
  );
}
