import { Icon, type IconName } from '@earshot/ui/controls/icon.tsx';
import type { MouseEvent, ReactNode } from 'react';
import styles from './masthead.module.css';
import { addressOf, openView, useNavigation, VIEW_NAMES, type ViewName } from './navigation.ts';

const LINKS: Record<ViewName, { title: string; icon: IconName }> = {
  monitor: { title: 'Monitor', icon: 'wave' },
  p25: { title: 'P25 site', icon: 'tower' },
  pager: { title: 'Pager', icon: 'bell' },
  generator: { title: 'Generator', icon: 'generator' },
  aliases: { title: 'Aliases', icon: 'tag' },
  settings: { title: 'Settings', icon: 'settings' },
};

function follow(event: MouseEvent, view: ViewName): void {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  openView(view);
}

export function Masthead(): ReactNode {
  const { view } = useNavigation();
  return (
    <header className={styles.masthead}>
      <span className={styles.name}>
        <img src="./icon.svg" alt="" width={24} height={24} />
        Earshot
      </span>
      <nav aria-label="Views" className={styles.views}>
        {VIEW_NAMES.map((name) => (
          <a
            key={name}
            href={addressOf(name)}
            aria-current={name === view ? 'page' : undefined}
            onClick={(event) => follow(event, name)}
          >
            <Icon name={LINKS[name].icon} />
            {LINKS[name].title}
          </a>
        ))}
      </nav>
    </header>
  );
}
