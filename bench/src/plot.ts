import type { Point, Tally } from './sensitivity.ts';

export interface Panel {
  readonly title: string;
  readonly points: readonly Point[];
}

const WIDTH = 270;
const HEIGHT = 150;
const MARGIN = { left: 42, right: 14, top: 26, bottom: 24 };
const LEGEND_HEIGHT = 34;
const SERIES: readonly { label: string; colour: string; dashes: string; who: 'ours' | 'theirs'; of: keyof Tally }[] = [
  { label: 'Earshot, right', colour: '#0b6bcb', dashes: 'none', who: 'ours', of: 'right' },
  { label: 'Earshot, wrong', colour: '#0b6bcb', dashes: '2 3', who: 'ours', of: 'wrong' },
  { label: 'multimon-ng, right', colour: '#d1650a', dashes: '8 3', who: 'theirs', of: 'right' },
  { label: 'multimon-ng, wrong', colour: '#d1650a', dashes: '2 3', who: 'theirs', of: 'wrong' },
];

/** Small plots of shares against level, on common axes, as SVG. */
export function plotSensitivity(panels: readonly Panel[], columns: number, axisLabel: string): string {
  const levels = panels.flatMap(({ points }) => points.map(({ db }) => db));
  const range = [Math.min(...levels), Math.max(...levels)] as const;
  const width = columns * WIDTH;
  const height = LEGEND_HEIGHT + Math.ceil(panels.length / columns) * HEIGHT + MARGIN.bottom;
  const legend = SERIES.map(({ label, colour, dashes }, i) => {
    const x = MARGIN.left + i * 185;
    return `<path d="M${x} 16h30" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}"/><text x="${x + 36}" y="20">${label}</text>`;
  });
  const drawn = panels.map((panel, i) => {
    const corner = `${(i % columns) * WIDTH} ${LEGEND_HEIGHT + Math.floor(i / columns) * HEIGHT}`;
    return `<g transform="translate(${corner})">${drawPanel(panel, range)}</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...legend,
    ...drawn,
    `<text x="${width / 2}" y="${height - 8}" text-anchor="middle">${axisLabel}</text>`,
    '</svg>\n',
  ].join('\n');
}

function drawPanel({ title, points }: Panel, [leastDb, mostDb]: readonly [number, number]): string {
  const x = (db: number): number =>
    Math.round(MARGIN.left + ((db - leastDb) / (mostDb - leastDb)) * (WIDTH - MARGIN.left - MARGIN.right));
  const y = (share: number): number =>
    Math.round(HEIGHT - MARGIN.bottom - Math.min(1, share) * (HEIGHT - MARGIN.top - MARGIN.bottom));
  const parts = [`<text x="${MARGIN.left}" y="17" font-weight="bold">${title}</text>`];
  for (const share of [0, 0.5, 1]) {
    parts.push(`<path d="M${x(leastDb)} ${y(share)}H${x(mostDb)}" stroke="#ddd"/>`);
    parts.push(
      `<text x="${x(leastDb) - 5}" y="${y(share) + 4}" text-anchor="end" font-size="10">${100 * share} %</text>`,
    );
  }
  for (let db = 5 * Math.ceil(leastDb / 5); db <= mostDb; db += 5) {
    parts.push(`<path d="M${x(db)} ${y(0)}V${y(1)}" stroke="#eee"/>`);
    parts.push(`<text x="${x(db)}" y="${y(0) + 14}" text-anchor="middle" font-size="10">${db}</text>`);
  }
  for (const { colour, dashes, who, of } of SERIES.toReversed()) {
    const line = points.map((point) => `${x(point.db)},${y(point[who][of] / point[who].sent)}`).join(' ');
    parts.push(
      `<polyline points="${line}" fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}"/>`,
    );
  }
  return parts.join('');
}
