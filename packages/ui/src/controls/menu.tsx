import { type ReactNode, useEffect, useId, useRef } from 'react';
import { IconButton } from './button.tsx';
import styles from './menu.module.css';

/** A button that opens a short list of further buttons. Escape, a click elsewhere or a choice closes it. */
export function Menu({ label, children }: { label: string; children: ReactNode }): ReactNode {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const element = list.current;
    const close = (): void => void element?.togglePopover(false);
    element?.addEventListener('click', close);
    return () => element?.removeEventListener('click', close);
  }, []);

  function placeUnder(opener: Element): void {
    const { bottom, right } = opener.getBoundingClientRect();
    list.current?.style.setProperty('inset', `${bottom + 4}px ${innerWidth - right}px auto auto`);
  }

  return (
    <>
      <IconButton
        icon="more"
        label={label}
        popoverTarget={id}
        onClick={({ currentTarget }) => placeUnder(currentTarget)}
      />
      <div ref={list} id={id} popover="auto" className={styles.menu}>
        {children}
      </div>
    </>
  );
}
