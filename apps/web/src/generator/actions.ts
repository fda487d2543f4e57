import { pocsagEncoder } from '@earshot/protocols/pocsag/encoder.ts';
import { type Remote, wrap } from 'comlink';
import { openView } from '../app/navigation.ts';
import { download } from '../download.ts';
import { messageOf } from '../error-message.ts';
import { enqueueFile } from '../files/queue.ts';
import { transmit } from '../output/transmit.ts';
import { useSettings } from '../settings/store.ts';
import { showSource } from '../sources/store.ts';
import type { GeneratorApi } from './generator.worker.ts';
import type { SignalRequest } from './request.ts';
import { useGenerator, useSavedPages } from './store.ts';

/** What `usePlaying` calls the signal in the form. */
export const SIGNAL = 'signal';

export function pageName(position: number): string {
  return `page ${position}`;
}

export function playSignal(): void {
  run(async (generator, request) => transmit(SIGNAL, await generator.wav(request)));
}

export function saveSignal(): void {
  run(async (generator, request) => download(`${request.name}.wav`, await generator.wav(request)));
}

/** With the user's settings, but with every protocol on. */
export function decodeSignal(): void {
  run(async (generator, request) => {
    const decoded = await generator.decode(request, { ...useSettings.getState().decode, protocols: undefined });
    if (isStillInForm(request)) useGenerator.setState({ decoded });
  });
}

/** As a recording, with its timeline and the inspector. */
export function inspectSignal(): void {
  run(async (generator, request) => {
    showSource(enqueueFile(new File([await generator.wav(request)], `generated-${request.name}.wav`)).id);
    openView('monitor');
  });
}

/** With every fallback written out, so that the page stays the same if one changes. */
export function keepPage(): void {
  run(async (generator, { name, values }) => {
    await generator.wav({ name, values, impairments: {} });
    const page = Object.fromEntries(
      pocsagEncoder.parameters.map((parameter) => [parameter.name, values[parameter.name] || parameter.fallback || '']),
    );
    useSavedPages.setState(({ pages }) => ({
      pages: [...pages.filter((other) => JSON.stringify(other) !== JSON.stringify(page)), page],
    }));
  });
}

/** A kept page goes out clean, whatever impairments are set. */
export function sendPage(position: number): void {
  const request = { name: pocsagEncoder.name, values: useSavedPages.getState().pages[position], impairments: {} };
  run(async (generator) => transmit(pageName(position), await generator.wav(request)));
}

export function removePage(position: number): void {
  useSavedPages.setState(({ pages }) => ({ pages: pages.toSpliced(position, 1) }));
}

function requestInForm(): SignalRequest {
  const { encoder, forms, impairments, voice } = useGenerator.getState();
  return { name: encoder.name, values: forms[encoder.name], impairments, voice };
}

function isStillInForm({ values, impairments, voice }: SignalRequest): boolean {
  const now = requestInForm();
  return now.values === values && now.impairments === impairments && now.voice === voice;
}

let current: Worker | undefined;

/** Each job has a worker of its own, which takes its memory with it. A new job ends the one before. */
function run(job: (generator: Remote<GeneratorApi>, request: SignalRequest) => Promise<void>): void {
  current?.terminate();
  const worker = (current = new Worker(new URL('./generator.worker.ts', import.meta.url), { type: 'module' }));
  const finish = (refusal?: string): void => {
    worker.terminate();
    if (current === worker) useGenerator.setState({ isBusy: false, refusal });
  };
  useGenerator.setState({ isBusy: true, refusal: undefined });
  worker.addEventListener('error', () => finish('The generator could not run. Reload the page and try again.'));
  job(wrap<GeneratorApi>(worker), requestInForm()).then(
    () => finish(),
    (error: unknown) => finish(messageOf(error)),
  );
}
