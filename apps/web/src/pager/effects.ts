// What a step of the pager's logic means for the rest of the page.
import { peakMagnitude } from '@earshot/dsp/levels.ts';
import { resample } from '@earshot/dsp/resampler.ts';
import { scaled } from '@earshot/dsp/synthesis.ts';
import { callFor, keyOf, withCallRemembered } from '@earshot/pager/call-memory.ts';
import type { Command } from '@earshot/pager/data-codes.ts';
import type { Match } from '@earshot/pager/matching.ts';
import type { KeptSpan } from '@earshot/pager/voice-keeping.ts';
import { VOICE_RATE_HZ } from '@earshot/protocols/audio.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { useNavigation } from '../app/navigation.ts';
import { announce } from '../notices/store.ts';
import { readAudio } from '../timeline/read-audio.ts';
import { wavBlob } from '../wav-blob.ts';
import { keepVoice } from './kept-voices.ts';
import { notify } from './notifications.ts';
import { useCallMemory, useConfiguration } from './store.ts';

const VOICE_PEAK = 0.9;

export function reportCall(record: DecodeRecord, match: Match): void {
  const call = callFor(record, match, record.time === undefined ? Date.now() : Date.parse(record.time));
  useCallMemory.setState((memory) => withCallRemembered(memory, call));
  if (useNavigation.getState().view !== 'pager') announce(`The pager has a call for ${call.rule}.`);
  if (useConfiguration.getState().notify) notify(call).catch(reportError);
}

export function reportCommand({ code, newAddress }: Command): void {
  if (code.action === 'stun') announce('An over-air command has stunned the pager. Release it in the Pager view.');
  else if (code.action === 'release') announce('An over-air command has released the pager.');
  else announce(`An over-air command has changed the pager's address to ${newAddress}.`);
}

export async function storeVoice(sourceId: string, { record, span }: KeptSpan): Promise<void> {
  const clip = await readAudio(sourceId, span);
  if (!clip) return;
  const samples = resample(clip.samples, { fromHz: clip.rateHz, toHz: VOICE_RATE_HZ });
  const wav = wavBlob(scaled(samples, VOICE_PEAK / (peakMagnitude(samples) || 1)), VOICE_RATE_HZ);
  await keepVoice({ key: keyOf(record), keptAtMs: Date.now(), seconds: samples.length / VOICE_RATE_HZ, wav });
}
