import { protocolColour } from '@earshot/ui/theme.ts';
import type { ReactNode } from 'react';
import styles from './emblem.module.css';

type Tone = readonly [x: number, y: number, width: number, label?: string];

interface Sketch {
  readonly protocol: string;
  readonly title: string;
  readonly words: string;
  readonly tones?: readonly Tone[];
  /** A data signal, drawn as the path of its levels. */
  readonly levels?: string;
}

const WIDTH = 160;

const SKETCHES: readonly Sketch[] = [
  {
    protocol: 'selcall',
    title: 'Selcall',
    words: 'Unit 12334',
    tones: [
      [2, 84, 28, '1'],
      [34, 74, 28, '2'],
      [66, 63, 28, '3'],
      [98, 22, 28, 'E'],
      [130, 52, 28, '4'],
    ],
  },
  { protocol: 'pocsag', title: 'POCSAG', words: 'Barn fire, Mill Lane', levels: '0303030303003333300303300033030' },
  {
    protocol: 'two-tone',
    title: 'Two-tone',
    words: 'Station 4',
    tones: [
      [2, 78, 44, '600.9'],
      [50, 42, 108, '832.5'],
    ],
  },
  { protocol: 'p25', title: 'P25', words: 'Talkgroup 201', levels: '33030021320130231003' },
];

function pathOf(levels: string): string {
  const step = (WIDTH - 4) / levels.length;
  return Array.from(levels, (level, i) => `${i === 0 ? 'M2 ' : 'V'}${84 - 18 * Number(level)}h${step}`).join('');
}

/** A drawing of what Earshot does: signals above, what they said below. */
export function Emblem(): ReactNode {
  return (
    <div aria-hidden className={styles.emblem}>
      {SKETCHES.map(({ protocol, title, words, tones, levels }) => (
        <div key={protocol} className={styles.sketch} style={{ color: protocolColour(protocol) }}>
          <svg viewBox={`0 0 ${WIDTH} 100`}>
            {levels && <path d={pathOf(levels)} />}
            {tones?.map(([x, y, width, label]) => (
              <g key={x}>
                <rect x={x} y={y - 2} width={width} height={4} rx={2} />
                <text x={x + width / 2} y={y - 9}>
                  {label}
                </text>
              </g>
            ))}
          </svg>
          <div className={styles.title}>{title}</div>
          <div className={styles.words}>{words}</div>
        </div>
      ))}
    </div>
  );
}
