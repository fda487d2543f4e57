import { type ReactNode, useEffect, useRef } from 'react';
import { useThemeName } from '../theme.ts';
import { Palette } from './palette.ts';
import { Surface, type SurfaceInputs } from './surface.ts';
import styles from './timeline.module.css';
import { Toolbar, type ToolbarProps } from './toolbar.tsx';

interface TimelineProps extends Omit<ToolbarProps, 'children'>, Pick<SurfaceInputs, 'sceneAt'> {
  /** Calls back whenever the scene has changed. Returns the way to stop. */
  watchScene: (onChange: () => void) => () => void;
}

/** The waterfall, the lettered tones and the lanes on one time axis, under their toolbar. */
export function Timeline({ sceneAt, watchScene, ...toolbar }: TimelineProps): ReactNode {
  const { intents } = toolbar;
  const theme = useThemeName();
  const canvas = useRef<HTMLCanvasElement>(null);
  const readout = useRef<HTMLSpanElement>(null);
  const speech = useRef<HTMLSpanElement>(null);

  useEffect(() => {
    if (!canvas.current || !readout.current || !speech.current) return undefined;
    const elements = { canvas: canvas.current, readout: readout.current, speech: speech.current };
    const surface = new Surface(elements, { sceneAt, intents, palette: new Palette(theme) });
    const stopWatching = watchScene(surface.redraw);
    document.fonts.addEventListener('loadingdone', surface.redraw);
    return () => {
      document.fonts.removeEventListener('loadingdone', surface.redraw);
      stopWatching();
      surface.dispose();
    };
  }, [sceneAt, watchScene, intents, theme]);

  return (
    <section aria-label="Timeline" className={styles.timeline}>
      <Toolbar {...toolbar}>
        <span ref={readout} className={styles.readout} />
      </Toolbar>
      <canvas
        ref={canvas}
        // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- an input cannot be drawn on
        role="slider"
        tabIndex={0}
        aria-label="Time in view"
        aria-valuenow={0}
        className={styles.canvas}
      />
      <span ref={speech} aria-live="polite" className="visually-hidden" />
    </section>
  );
}
