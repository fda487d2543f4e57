// The pager's buttons.
import { scaled } from '@earshot/dsp/synthesis.ts';
import { alertSound, render } from '@earshot/pager/sounds.ts';
import type { Mode } from '@earshot/pager/state.ts';
import { WIDE_RATE_HZ } from '@earshot/protocols/audio.ts';
import { play } from '../output/player.ts';
import { wavBlob } from '../wav-blob.ts';
import { running } from './live-pager.ts';
import { ALERT_LEVEL } from './speaker.ts';
import { useConfiguration } from './store.ts';

export function setMode(mode: Mode): void {
  silenceAlert();
  running.pager?.take({ kind: 'button', mode });
}

export function silenceAlert(): void {
  running.pager?.speaker.silence();
}

/** While listening, it goes the way of a real alert, so that it is not decoded. */
export function testAlert(): void {
  silenceAlert();
  if (running.pager) return running.pager.alert('individual');
  const samples = render(alertSound('individual', useConfiguration.getState().alerts), WIDE_RATE_HZ);
  void play('alert', wavBlob(scaled(samples, ALERT_LEVEL), WIDE_RATE_HZ));
}
