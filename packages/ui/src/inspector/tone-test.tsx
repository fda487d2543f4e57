import { clamp } from '@earshot/dsp/numbers.ts';
import { type Check, judgeTones, type ToneVerdict } from '@earshot/protocols/selcall/conformance.ts';
import type { SelcallRecord, XtcssRecord } from '@earshot/protocols/selcall/record.ts';
import type { TransmitLimits } from '@earshot/protocols/selcall/tonesets.ts';
import type { ReactNode } from 'react';
import { classNames } from '../class-names.ts';
import { Icon } from '../controls/icon.tsx';
import { Badge } from '../controls/layout.tsx';
import { signed } from '../signed.ts';
import styles from './inspector.module.css';
import { Section } from './section.tsx';

/** Below this, noise can move the edge of a tone by more than the millisecond that the judge allows for. */
const CLEAN_SNR_DB = 10;

/** A technician's test set: each tone as measured, against its standard's limits for a transmitter. */
export function ToneTest({ record }: { record: SelcallRecord | XtcssRecord }): ReactNode {
  const { limits, tones, pass } = judgeTones(record);
  if (tones.length === 0) return null;
  const timed = tones.some(({ length }) => length);
  const verdict = pass !== undefined && (
    <Badge colour={pass ? 'var(--good)' : 'var(--danger)'}>
      {pass ? 'Within' : 'Outside'} the {record.toneset} limits
    </Badge>
  );
  return (
    <Section title="Tones" aside={verdict}>
      <table aria-label="Tones as measured" className={classNames(styles.table, styles.numbers)}>
        <thead>
          <tr>
            <th>Tone</th>
            <th>Hz</th>
            <th>Error</th>
            <th>ms</th>
            <th>dBFS</th>
            <th>Result</th>
          </tr>
        </thead>
        <tbody>
          {tones.map((tone, i) => (
            <ToneRow key={i} tone={tone} />
          ))}
        </tbody>
      </table>
      <p className={styles.note}>
        {limits
          ? limitsText(limits, timed)
          : `Earshot knows no transmitter limits for ${record.toneset} at this speed.`}
        {tones.some(({ lengthened }) => lengthened) && ' * Lengthened on purpose, so its length is not judged.'}
        {limits && record.snrDb < CLEAN_SNR_DB && ' The signal was noisy: a failure may be the noise’s doing.'}
      </p>
    </Section>
  );
}

function ToneRow({ tone }: { tone: ToneVerdict }): ReactNode {
  const { frequency, length, errorHz, errorPercent, nominalHz, pass } = tone;
  const failing = (check: Check | undefined): string | undefined =>
    check?.pass === false ? styles.failing : undefined;
  return (
    <tr>
      <th scope="row">{tone.tone}</th>
      <td>{tone.frequencyHz.toFixed(1)}</td>
      <td
        className={failing(frequency)}
        title={errorHz === undefined ? undefined : `${signed(errorHz, 1)} Hz from ${nominalHz} Hz`}
      >
        {errorPercent === undefined ? '–' : `${signed(errorPercent, 2)} %`}
        {frequency && <Gauge check={frequency} />}
      </td>
      <td className={failing(length)}>
        {tone.lengthened && '*'}
        {tone.lengthMs.toFixed(1)}
      </td>
      <td title={`${signed(tone.relativeDb, 1)} dB from the loudest tone`}>{signed(tone.levelDb, 1)}</td>
      <td>
        {pass === undefined ? (
          '–'
        ) : (
          <span className={classNames(styles.result, pass ? styles.passing : styles.failing)}>
            <Icon name={pass ? 'check' : 'close'} size={12} />
            {pass ? 'Pass' : `Fail: ${faultsOf(tone).join(', ')}`}
          </span>
        )}
      </td>
    </tr>
  );
}

/** A needle against the permitted band, which takes the middle half. */
function Gauge({ check: { value, least, most } }: { check: Check }): ReactNode {
  const x = clamp(10 + (20 * (value - least)) / (most - least), 1, 39);
  return (
    <svg aria-hidden viewBox="0 0 40 10" className={styles.gauge}>
      <path d="M0 5h40" />
      <rect x={10} y={2} width={20} height={6} rx={1.5} />
      <line x1={x} x2={x} y1={0} y2={10} />
    </svg>
  );
}

function faultsOf({ nominalHz, frequency, length, gap }: ToneVerdict): string[] {
  const side = (check: Check | undefined, under: string, over: string): string[] =>
    check?.pass === false ? [check.value < check.least ? under : over] : [];
  return [
    ...(nominalHz === undefined ? ['not in the set'] : []),
    ...side(frequency, 'low', 'high'),
    ...side(length, 'short', 'long'),
    ...side(gap, '', `${gap?.value} ms gap`),
  ];
}

function limitsText({ frequency, lengthMs, mostGapMs }: TransmitLimits, timed: boolean): string {
  const tolerance = 'hz' in frequency ? `${frequency.hz} Hz` : `${frequency.percent} %`;
  const gaps = mostGapMs === 0 ? 'no gaps' : `gaps up to ${mostGapMs} ms`;
  return `Limits: ±${tolerance}${timed ? `, ${lengthMs.join(' to ')} ms, ${gaps}` : ''}. None is set for level.`;
}
