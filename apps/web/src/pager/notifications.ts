import type { Call } from '@earshot/pager/call-memory.ts';
import { create } from 'zustand';
import { openView } from '../app/navigation.ts';

type Permission = NotificationPermission | 'unsupported';

function currentPermission(): Permission {
  return 'Notification' in globalThis ? Notification.permission : 'unsupported';
}

export const useNotificationPermission = create<{ readonly permission: Permission }>(() => ({
  permission: currentPermission(),
}));

/** Browsers ask only in answer to a click, and only once. */
export async function askToNotify(): Promise<void> {
  if (currentPermission() === 'default') await Notification.requestPermission();
  useNotificationPermission.setState({ permission: currentPermission() });
}

export async function notify({ key, rule, reach, title, who, what }: Call): Promise<void> {
  if (currentPermission() !== 'granted') return;
  const heading = `${reach === 'group' ? 'Group call' : 'Call'}: ${rule}`;
  const options = { body: `${title} ${who}\n${what}`.trim(), tag: key, icon: './icon.svg' };
  try {
    new Notification(heading, options).addEventListener('click', () => {
      focus();
      openView('pager');
    });
  } catch {
    // Phones allow notifications only from a service worker.
    await (await navigator.serviceWorker.getRegistration())?.showNotification(heading, options);
  }
}
