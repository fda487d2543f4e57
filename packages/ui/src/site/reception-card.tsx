import { type BlockCount, RECENT_REPORTS, type Reception } from '@earshot/protocols/p25/site/survey.ts';
import type { ReactNode } from 'react';
import { classNames } from '../class-names.ts';
import { Card } from '../controls/layout.tsx';
import { Figure, UNKNOWN } from './cells.tsx';
import styles from './site.module.css';

const LEVEL_NAMES = ['+3', '+1', '−1', '−3'];

export function ReceptionCard({ reception: { total, recent, levels, snrDb } }: { reception: Reception }): ReactNode {
  const lately = recent.reduce((sum, { good, bad }) => ({ good: sum.good + good, bad: sum.bad + bad }), {
    good: 0,
    bad: 0,
  });
  return (
    <Card title="Reception">
      <dl className={styles.facts}>
        <Figure label="Block errors">{errorRate(total)}</Figure>
        <Figure label="Last minute">{errorRate(lately)}</Figure>
        <Figure label="SNR">{snrDb === undefined ? UNKNOWN : `${Math.round(snrDb)} dB`}</Figure>
        <Figure label="Blocks read">{String(total.good)}</Figure>
        <Figure label="Lost">{String(total.bad)}</Figure>
      </dl>
      <div className={styles.plot}>
        <div className={styles.levelNames} aria-hidden>
          {LEVEL_NAMES.map((name) => (
            <span key={name}>{name}</span>
          ))}
        </div>
        <SymbolPlot levels={levels} />
        <p className={styles.caption}>The latest symbols. A good signal draws four thin lines.</p>
        <span />
        <LossStrip recent={recent} />
        <p className={styles.caption}>The last minute. Lost blocks rise from the bottom.</p>
      </div>
    </Card>
  );
}

function errorRate({ good, bad }: BlockCount): string {
  return good + bad === 0 ? UNKNOWN : `${((100 * bad) / (good + bad)).toFixed(good === 0 ? 0 : 1)} %`;
}

function SymbolPlot({ levels }: { levels: readonly number[] }): ReactNode {
  const width = Math.max(1, levels.length);
  return (
    <svg
      aria-label={`Symbol plot of ${levels.length} symbols`}
      className={classNames(styles.canvas, styles.symbols)}
      viewBox={`0 -4 ${width} 8`}
      preserveAspectRatio="none"
    >
      <path className={styles.guide} d={[-2, 0, 2].map((y) => `M0 ${y}h${width}`).join('')} />
      <path className={styles.dots} d={levels.map((level, x) => `M${x} ${-level}h.01`).join('')} />
    </svg>
  );
}

function LossStrip({ recent }: { recent: readonly BlockCount[] }): ReactNode {
  const first = RECENT_REPORTS - recent.length;
  const bars = recent.map(({ good, bad }, i) => `M${first + i} 1v${-bad / (good + bad)}h1V1z`);
  return (
    <svg
      aria-hidden
      className={classNames(styles.canvas, styles.losses)}
      viewBox={`0 0 ${RECENT_REPORTS} 1`}
      preserveAspectRatio="none"
    >
      <path className={styles.kept} d={`M${first} 0H${RECENT_REPORTS}V1H${first}z`} />
      <path className={styles.lost} d={bars.join('')} />
    </svg>
  );
}
