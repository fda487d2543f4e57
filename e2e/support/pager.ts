import { filtered, resonator } from '@earshot/dsp/iir.ts';
import { concatenate, mix, silence } from '@earshot/dsp/synthesis.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { decodeSamples } from '@earshot/receiver/receiver.ts';
import { normalised } from '@earshot/simulator/scanner.ts';
import type { Locator, Page } from '@playwright/test';
import { button } from './page.ts';
import { RATE_HZ } from './signals.ts';

export function card(page: Page, title: string): Locator {
  return page.getByRole('region', { name: title, exact: true });
}

/** Starts the page's download and gives its bytes. */
export async function downloaded(page: Page, control: Locator): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return Buffer.concat(await (await download.createReadStream()).toArray());
}

export async function addRule(page: Page, kind: string, value: string, name = ''): Promise<void> {
  await button(page, 'Add a rule').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Watch for').selectOption({ label: kind });
  await dialog.getByRole('textbox').first().fill(value);
  await dialog.getByLabel('Name').fill(name);
  await button(dialog, 'Save').click();
}

/** Gliding vowels, three a second: glottal pulses through two formants. */
export function syllables(seconds: number): Float32Array {
  const syllable = (i: number): Float32Array => {
    const cycles = (n: number): number => Math.floor((n / RATE_HZ) * (120 + 17 * (i % 3) + (60 * n) / RATE_HZ));
    const pulses = silence(0.24, RATE_HZ).map((_, n) => cycles(n + 1) - cycles(n));
    const formants = [500 + 120 * (i % 3), 1500 - 200 * (i % 4)].map((hz) =>
      filtered(pulses, resonator(hz, 3, RATE_HZ)),
    );
    return concatenate([normalised(mix(formants)), silence(1 / 3 - 0.24, RATE_HZ)]);
  };
  return concatenate(Array.from({ length: 3 * seconds }, (_, i) => syllable(i)));
}

export interface Heard {
  /** The loudest sample of the radio's audio that reached the output, for each state that the Pager view showed. */
  readonly passed: Record<string, number>;
  /** The length of each beep train. */
  readonly alertSeconds: number[];
}

/**
 * Stands in for the room, from the next Listen on: notes what reaches the loudspeakers, and lets the microphone hear
 * the beeps. Returns the function that says what was heard.
 */
export async function overhear(page: Page): Promise<() => Promise<Heard>> {
  const heard = await page.evaluateHandle(() => {
    const notes: Heard = { passed: {}, alertSeconds: [] };
    const connect = Reflect.get(AudioNode.prototype, 'connect') as (this: AudioNode, to: AudioNode) => AudioNode;
    let microphone: AudioNode | undefined;

    function measure(node: AudioNode): void {
      const analyser = new AnalyserNode(node.context);
      const samples = new Float32Array(analyser.fftSize);
      let [state, since] = ['', 0];
      connect.call(node, analyser);
      setInterval(() => {
        const shown = document.querySelector('[aria-label="Pager state"]')?.textContent ?? '';
        if (shown !== state) [state, since] = [shown, node.context.currentTime];
        // The gate fades, and the analyser looks back.
        if (node.context.currentTime < since + 0.4) return;
        analyser.getFloatTimeDomainData(samples);
        notes.passed[state] = Math.max(notes.passed[state] ?? 0, ...samples);
      }, 40);
    }

    function note(from: AudioNode, to: AudioNode): void {
      if (from instanceof GainNode && to instanceof AudioWorkletNode) microphone = from;
      if (!(to instanceof AudioDestinationNode)) return;
      if (from instanceof GainNode) measure(from);
      if (from instanceof AudioBufferSourceNode && microphone) {
        notes.alertSeconds.push(Math.round(10 * (from.buffer?.duration ?? 0)) / 10);
        connect.call(from, microphone);
      }
    }

    Reflect.set(AudioNode.prototype, 'connect', function (this: AudioNode, to: AudioNode, ...rest: number[]) {
      note(this, to);
      return Reflect.apply(connect, this, [to, ...rest]) as AudioNode;
    });
    return notes;
  });
  return () => heard.jsonValue();
}

/** Notes each sound that the page plays through an audio element. Returns the function that lists them. */
export async function notePlayed(page: Page): Promise<() => Promise<{ sinkId: string; wav: Buffer }[]>> {
  const played = await page.evaluateHandle(() => {
    const blobs = new Map<string, Blob>();
    const sounds: { sinkId: string; blob?: Blob }[] = [];
    const createUrl = URL.createObjectURL.bind(URL);
    URL.createObjectURL = (blob: Blob) => {
      const url = createUrl(blob);
      blobs.set(url, blob);
      return url;
    };
    const play = Reflect.get(HTMLMediaElement.prototype, 'play');
    HTMLMediaElement.prototype.play = async function () {
      await play.call(this);
      sounds.push({ sinkId: this.sinkId, blob: blobs.get(this.src) });
    };
    return sounds;
  });
  return async () => {
    const sounds = await played.evaluate((all) =>
      Promise.all(
        all.map(async ({ sinkId, blob }) => ({
          sinkId,
          bytes: new Uint8Array(await new Response(blob).arrayBuffer()),
        })),
      ),
    );
    return sounds.map(({ sinkId, bytes }) => ({ sinkId, wav: Buffer.from(bytes) }));
  };
}

/** One of the page's own WAV files, which have the plain 44-byte header. */
export function readWav(wav: Buffer): { samples: Float32Array; rateHz: number } {
  const samples = Float32Array.from({ length: (wav.length - 44) / 2 }, (_, i) => wav.readInt16LE(44 + 2 * i) / 32_768);
  return { samples, rateHz: wav.readUInt32LE(24) };
}

export function recordsIn(wav: Buffer): DecodeRecord[] {
  const { samples, rateHz } = readWav(wav);
  return decodeSamples(samples, { rateHz });
}
