import type { ReactNode } from 'react';

const RING = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z';
const LENS = 'M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM16 16l5 5';

/** Strokes on a 24 by 24 grid. */
const PATHS = {
  microphone: 'M12 3a3 3 0 0 0-3 3v5a3 3 0 0 0 6 0V6a3 3 0 0 0-3-3zM5.5 11a6.5 6.5 0 0 0 13 0M12 17.5V21',
  folder: 'M3 7a2 2 0 0 1 2-2h4l2 2.5h8a2 2 0 0 1 2 2V17a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2z',
  file: 'M6 3h8l5 5v13H6zM13.5 3v5.5H19',
  play: 'M7 4.5v15l12-7.5z',
  pause: 'M8 5v14M16 5v14',
  stop: 'M6 6h12v12H6z',
  close: 'M6 6l12 12M18 6L6 18',
  check: 'M4.5 12.5l5 5 10-11',
  plus: 'M12 5v14M5 12h14',
  search: LENS,
  'zoom-in': `${LENS}M8 11h6M11 8v6`,
  'zoom-out': `${LENS}M8 11h6`,
  fit: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  download: 'M12 4v11M7 10.5l5 5 5-5M4 20h16',
  upload: 'M12 16V5M7 9.5l5-5 5 5M4 20h16',
  link: 'M10 14l4-4M11 6.5l1.5-1.5a4.5 4.5 0 0 1 6.5 6.5l-1.5 1.5M13 17.5l-1.5 1.5a4.5 4.5 0 0 1-6.5-6.5l1.5-1.5',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  trash: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
  edit: 'M4 20l1-4.5L16.5 4 20 7.5 8.5 19z',
  tag: 'M3 4h8.5l9.5 9.5-7.5 7.5L3 11.5zM7.5 8.5h.01',
  bell: 'M4.5 17.5h15L18 14.5V10a6 6 0 0 0-12 0v4.5zM10 21h4',
  filter: 'M4 6h16M7 12h10M10 18h4',
  hide: 'M2.5 12S6 5.5 12 5.5 21.5 12 21.5 12 18 18.5 12 18.5 2.5 12 2.5 12zM4 20L20 4',
  settings: 'M4 7h9M17 7h3M4 17h3M11 17h9M13 4.5h4v5h-4zM7 14.5h4v5H7z',
  wave: 'M3 12h2M8 7v10M12 3v18M16 8v8M19 12h2',
  generator: 'M2 12c3-11 7-11 10 0s7 11 10 0',
  tower:
    'M12 10l-4 11M12 10l4 11M9.5 17.5h5M8.5 11a4.5 4.5 0 0 1 0-6M15.5 5a4.5 4.5 0 0 1 0 6M5.5 13a8.5 8.5 0 0 1 0-10M18.5 3a8.5 8.5 0 0 1 0 10',
  speaker: 'M4 9.5h3.5L12 5.5v13l-4.5-4H4zM15.5 9a4 4 0 0 1 0 6M18.5 6.5a8 8 0 0 1 0 11',
  mute: 'M4 9.5h3.5L12 5.5v13l-4.5-4H4zM16 9.5l5 5M21 9.5l-5 5',
  lock: 'M5 11h14v10H5zM8 11V7.5a4 4 0 0 1 8 0V11',
  clock: `${RING}M12 7v5l3 2`,
  info: `${RING}M12 11v5.5M12 7.5h.01`,
  warning: 'M12 3.5L2.5 20h19zM12 10v4.5M12 17.2h.01',
  error: `${RING}M12 7.5V13M12 16.5h.01`,
  more: 'M4.5 11.5h1v1h-1zM11.5 11.5h1v1h-1zM18.5 11.5h1v1h-1z',
  up: 'M6 15l6-6 6 6',
  down: 'M6 9l6 6 6-6',
  right: 'M9 6l6 6-6 6',
} as const;

export type IconName = keyof typeof PATHS;

/** Decoration: the words beside it carry the meaning. */
export function Icon({ name, size = 16 }: { name: IconName; size?: number }): ReactNode {
  return (
    <svg
      aria-hidden
      width={size}
      height={size}
      viewBox="0 0 24 24"
      fill="none"
      stroke="currentColor"
      strokeWidth={1.9}
      strokeLinecap="round"
      strokeLinejoin="round"
      style={{ flex: 'none' }}
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
