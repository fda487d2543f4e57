import type { ReactNode } from 'react';
import { InspectorPanel } from '../inspector/panel.tsx';
import { LogPanel } from '../log/panel.tsx';
import { SourceList } from '../sources/source-list.tsx';
import { TimelinePanel } from '../timeline/panel.tsx';
import { Boundary } from './boundary.tsx';
import styles from './monitor.module.css';

/** The main view. Each panel fills the cell it is given, and one with nothing to show takes no room. */
export default function Monitor(): ReactNode {
  return (
    <div className={styles.workbench}>
      <h1 className="visually-hidden">Monitor</h1>
      <SourceList />
      <div className={styles.monitor}>
        <div className={styles.timeline}>
          <Boundary>
            <TimelinePanel />
          </Boundary>
        </div>
        <div className={styles.log}>
          <Boundary>
            <LogPanel />
          </Boundary>
        </div>
        <div className={styles.inspector}>
          <Boundary>
            <InspectorPanel />
          </Boundary>
        </div>
      </div>
    </div>
  );
}
