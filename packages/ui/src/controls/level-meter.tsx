import { clamp } from '@earshot/dsp/numbers.ts';
import type { ReactNode } from 'react';
import styles from './level-meter.module.css';

const FLOOR_DB = -60;
const MARKS_DB = [-60, -40, -20, 0];

const shareOf = (db: number): number => clamp(1 - db / FLOOR_DB, 0, 1);

/** The bar is the mean level and the tick is the peak, in decibels below full scale. */
export function LevelMeter({ rmsDb, peakDb }: { rmsDb: number; peakDb: number }): ReactNode {
  return (
    <div className={styles.meter}>
      <meter
        className="visually-hidden"
        aria-label="Level in decibels"
        min={FLOOR_DB}
        max={0}
        value={Math.round(clamp(rmsDb, FLOOR_DB, 0))}
      />
      <div className={styles.track}>
        <div className={styles.unlit} style={{ scale: `${1 - shareOf(rmsDb)} 1` }} />
        <div className={styles.peak} style={{ translate: `${100 * (shareOf(peakDb) - 1)}%` }} />
      </div>
      <div aria-hidden className={styles.scale}>
        {MARKS_DB.map((db) => (
          <span key={db}>{db === 0 ? '0 dB' : `−${-db}`}</span>
        ))}
      </div>
    </div>
  );
}
