import type { ComponentType, ReactNode } from 'react';
import styles from './monitor.module.css';

const panels: Partial<Record<string, ComponentType>> = Object.assign(
  {},
  ...Object.values(import.meta.glob('../*/panel.tsx', { eager: true })),
);
const { TimelinePanel, LogPanel, InspectorPanel } = panels;

/** The main view. Each panel fills the cell it is given; an inspector with nothing to show takes no room. */
export function Monitor(): ReactNode {
  return (
    <div className={styles.monitor}>
      <h1 className="visually-hidden">Monitor</h1>
      <div className={styles.timeline}>{TimelinePanel && <TimelinePanel />}</div>
      <div className={styles.log}>{LogPanel && <LogPanel />}</div>
      <div className={styles.inspector}>{InspectorPanel && <InspectorPanel />}</div>
    </div>
  );
}
