import type { ComponentType, ReactNode } from 'react';
import { SourceList } from '../sources/source-list.tsx';
import { Boundary } from './boundary.tsx';
import styles from './monitor.module.css';

const panels: Partial<Record<string, ComponentType>> = Object.assign(
  {},
  ...Object.values(import.meta.glob('../*/panel.tsx', { eager: true })),
);
const { TimelinePanel, LogPanel, InspectorPanel } = panels;

/** The main view. Each panel fills the cell it is given; an inspector with nothing to show takes no room. */
export function Monitor(): ReactNode {
  return (
    <div className={styles.workbench}>
      <h1 className="visually-hidden">Monitor</h1>
      <SourceList />
      <div className={styles.monitor}>
        <div className={styles.timeline}>
          <Boundary>{TimelinePanel && <TimelinePanel />}</Boundary>
        </div>
        <div className={styles.log}>
          <Boundary>{LogPanel && <LogPanel />}</Boundary>
        </div>
        <div className={styles.inspector}>
          <Boundary>{InspectorPanel && <InspectorPanel />}</Boundary>
        </div>
      </div>
    </div>
  );
}
