import { hexDigits } from '@earshot/protocols/p25/coding/octets.ts';
import type { BitRange, Dissection, DissectedField } from '@earshot/protocols/p25/messages/dissect.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import { type ReactNode, useState } from 'react';
import { classNames } from '../class-names.ts';
import styles from './inspector.module.css';
import { Section } from './section.tsx';

const BITS = [0, 1, 2, 3, 4, 5, 6, 7];

/** A message's octets, and its fields with the place of each. Pointing at a field lights its bits. */
export function P25Octets({ octets, fields }: Dissection): ReactNode {
  const [pointed, setPointed] = useState<DissectedField>();
  if (octets.length === 0) return null;
  const isLit = (bit: number): boolean =>
    pointed?.ranges.some(({ firstBit, bitCount }) => bit >= firstBit && bit < firstBit + bitCount) ?? false;
  return (
    <Section title="Octets">
      <ol aria-label="Octets" start={0} className={styles.octets}>
        {Array.from(octets, (octet, n) => (
          <li key={n} className={classNames(BITS.some((i) => isLit(8 * n + i)) && styles.lit)}>
            <span aria-hidden>{n}</span>
            <code>{hexDigits(octet, 2)}</code>
            <code aria-hidden>
              {BITS.map((i) => {
                const bit = (octet >> (7 - i)) & 1;
                return isLit(8 * n + i) ? <mark key={i}>{bit}</mark> : bit;
              })}
            </code>
          </li>
        ))}
      </ol>
      <table
        aria-label="Fields"
        className={classNames(styles.table, styles.fields)}
        onPointerLeave={() => setPointed(undefined)}
      >
        <thead>
          <tr>
            <th>Octet.bit</th>
            <th>Field</th>
            <th>Value</th>
          </tr>
        </thead>
        <tbody>
          {fields.map((field, i) => (
            <tr key={i} onPointerEnter={() => setPointed(field)}>
              <td>{field.ranges.map(placeText).join(', ')}</td>
              <th scope="row">{field.label}</th>
              <td>{visibleText(field.words)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  );
}

/** As the standard counts: octets from 0, and bits from 7, the first sent, down to 0. Whole octets go without bits. */
function placeText({ firstBit, bitCount }: BitRange): string {
  const whole = firstBit % 8 === 0 && bitCount % 8 === 0;
  const [first, last] = [firstBit, firstBit + bitCount - 1].map(
    (bit) => `${bit >> 3}${whole ? '' : `.${7 - (bit % 8)}`}`,
  );
  return first === last ? first : `${first}–${last}`;
}
