import { clamp } from '@earshot/dsp/numbers.ts';
import { megahertz } from '@earshot/protocols/p25/site/band-plan.ts';
import type { BandSurvey } from '@earshot/receiver/iq/band-survey.ts';
import { type KeyboardEvent, type MouseEvent, type ReactNode, useMemo } from 'react';
import { classNames } from '../class-names.ts';
import { signed } from '../signed.ts';
import styles from './site.module.css';

const CHANNEL_HZ = 12_500;
/** A click this near a signal means that signal: at 2.4 MS/s a pixel is several kilohertz. */
const SNAP_PIXELS = 14;
const FLOOR_DB = -8;
const LEAST_RANGE_DB = 30;
const HEIGHT = 100;

interface Props {
  survey: BandSurvey;
  /** What the radio was tuned to, where the recording says. */
  centreHz?: number;
  offsetHz: number;
  onChoose: (offsetHz: number) => void;
}

/** The spectrum of an IQ recording, on which a click or the arrow keys choose a channel. */
export function SpectrumChooser({
  survey: { rateHz, levelsDb, signalsHz },
  centreHz,
  offsetHz,
  onChoose,
}: Props): ReactNode {
  const bins = levelsDb.length;
  const edgeHz = Math.floor(rateHz / 2);
  const xOf = (hz: number): number => bins * (hz / rateHz + 0.5);
  const trace = useMemo(() => traceOf(levelsDb), [levelsDb]);
  const nameOf = (hz: number): string =>
    centreHz === undefined ? `${signed(hz / 1000, 1)} kHz` : megahertz(centreHz + hz);

  function click({ clientX, currentTarget }: MouseEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    const hz = clamp(100 * Math.round((rateHz * ((clientX - left) / width - 0.5)) / 100), -edgeHz, edgeHz);
    const nearestHz = signalsHz.toSorted((a, b) => Math.abs(a - hz) - Math.abs(b - hz)).at(0) ?? Infinity;
    onChoose(Math.abs(nearestHz - hz) <= Math.max(CHANNEL_HZ / 2, (SNAP_PIXELS * rateHz) / width) ? nearestHz : hz);
  }

  function press(event: KeyboardEvent): void {
    const below = signalsHz.findLast((hz) => hz < offsetHz) ?? offsetHz;
    const above = signalsHz.find((hz) => hz > offsetHz) ?? offsetHz;
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: below,
      ArrowDown: below,
      ArrowRight: above,
      ArrowUp: above,
      Home: 0,
    };
    const hz = targets[event.key];
    if (hz === undefined) return;
    event.preventDefault();
    onChoose(hz);
  }

  return (
    <div className={styles.chooser}>
      <div
        // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- an input can hold no picture
        role="slider"
        tabIndex={0}
        aria-label="Channel"
        aria-valuemin={-edgeHz}
        aria-valuemax={edgeHz}
        aria-valuenow={offsetHz}
        aria-valuetext={nameOf(offsetHz)}
        className={styles.spectrum}
        onClick={click}
        onKeyDown={press}
      >
        <svg aria-hidden className={styles.canvas} viewBox={`0 0 ${bins} ${HEIGHT}`} preserveAspectRatio="none">
          <path className={styles.trace} d={trace} />
          <path
            className={styles.channel}
            d={`M${xOf(offsetHz - CHANNEL_HZ / 2)} -1H${xOf(offsetHz + CHANNEL_HZ / 2)}V${HEIGHT + 1}H${xOf(offsetHz - CHANNEL_HZ / 2)}z`}
          />
          <path className={styles.signals} d={signalsHz.map((hz) => `M${xOf(hz)} 4h.01`).join('')} />
        </svg>
      </div>
      <div aria-hidden className={classNames(styles.axis, styles.caption)}>
        {[-edgeHz, 0, edgeHz].map((hz) => (
          <span key={hz}>{nameOf(hz)}</span>
        ))}
      </div>
      <p>
        Decoding <strong>{nameOf(offsetHz)}</strong>.{' '}
        <span className={styles.muted}>Click a signal, or step through them with the arrow keys.</span>
      </p>
    </div>
  );
}

function traceOf(levelsDb: Float32Array): string {
  const rangeDb = 1.15 * Math.max(LEAST_RANGE_DB, Math.max(...levelsDb) - FLOOR_DB);
  const points = Array.from(levelsDb, (db, bin) => `${bin} ${(HEIGHT * (1 - (db - FLOOR_DB) / rangeDb)).toFixed(1)}`);
  return `M${points.join(' ')}h9V${2 * HEIGHT}H-9V${HEIGHT}h8z`;
}
