import type { DecodeOptions } from '@earshot/protocols/options.ts';
import { proxy, transfer, wrap } from 'comlink';
import type { Findings } from '../sources/findings.ts';
// oxlint-disable-next-line import/default -- the bundler makes this export
import workletUrl from './front-end.worklet.ts?worker&url';
import type { LiveReport } from './live-decoder.ts';
import type { LiveListener, LiveWorkerApi } from './live.worker.ts';
import { PROCESSOR_NAME, type WorkletCommand } from './worklet-messages.ts';

/** A worker that says nothing for this long is hung or dead: the costliest search takes a second or two. */
const MOST_SILENT_SECONDS = 15;
/** A busy machine gets this long to catch up. Past it, the waiting blocks would fill the memory. */
const MOST_LAG_SECONDS = 120;
const WATCHDOG_MS = 1000;

interface ChainListener {
  onReport(report: LiveReport): void;
  onCrash(): void;
}

/** One worklet and the worker that it feeds. Samples go from one to the other without touching this thread. */
export class Chain {
  private readonly worker = new Worker(new URL('./live.worker.ts', import.meta.url), { type: 'module' });
  private readonly remote = wrap<LiveWorkerApi>(this.worker);
  private node: AudioWorkletNode | undefined;
  private watchdog: ReturnType<typeof setInterval> | undefined;
  private onEnd: ((findings?: Findings) => void) | undefined;
  private decodedSeconds = 0;
  private closed = false;

  constructor(
    private readonly context: AudioContext,
    private readonly input: AudioNode,
    private readonly listener: ChainListener,
  ) {}

  async start(options: DecodeOptions): Promise<void> {
    const { context, worker } = this;
    const { port1, port2 } = new MessageChannel();
    const listener: LiveListener = {
      report: (report) => this.receive(report),
      end: (findings) => this.onEnd?.(findings),
    };
    await new Promise((resolve, reject) => {
      worker.onerror = () => reject(new Error('The decoders did not load. Reload the page.'));
      const started = this.remote.start(
        { ...options, rateHz: context.sampleRate },
        transfer(port2, [port2]),
        proxy(listener),
      );
      Promise.all([started, context.audioWorklet.addModule(workletUrl)]).then(resolve, reject);
    });
    if (this.closed) return;
    const node = (this.node = new AudioWorkletNode(context, PROCESSOR_NAME));
    worker.onerror = node.onprocessorerror = () => this.crash();
    this.command({ kind: 'start', options, worker: port1 }, [port1]);
    // The output is silent, but some browsers only run the nodes that lead to the destination.
    this.input.connect(node).connect(context.destination);
    this.watch();
  }

  setVoiceProcessing(on: boolean): void {
    void this.remote.setVoiceProcessing(on);
  }

  /** Ends the input, and gives what the decoders still held; nothing, if they do not answer. */
  async finish(): Promise<Findings | undefined> {
    if (!this.node) this.close();
    if (this.closed) return undefined;
    clearInterval(this.watchdog);
    const findings = await new Promise<Findings | undefined>((resolve) => {
      this.onEnd = resolve;
      setTimeout(resolve, 1000 * MOST_SILENT_SECONDS);
      this.command({ kind: 'finish' });
    });
    this.close();
    return findings;
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    clearInterval(this.watchdog);
    this.worker.terminate();
    if (!this.node) return;
    this.command({ kind: 'abandon' });
    this.input.disconnect(this.node);
    this.node.disconnect();
  }

  private command(command: WorkletCommand, ports: MessagePort[] = []): void {
    this.node?.port.postMessage(command, ports);
  }

  private receive(report: LiveReport): void {
    this.decodedSeconds = report.seconds;
    if (!this.closed) this.listener.onReport(report);
  }

  /** A worker that hangs, or that the browser kills, sends no error. */
  private watch(): void {
    const startedAt = this.context.currentTime;
    let progress = { decodedSeconds: 0, atSeconds: 0 };
    let wasStuck = false;
    this.watchdog = setInterval(() => {
      const { decodedSeconds } = this;
      // The audio's clock, so that a suspended context or a sleep is not held against the worker.
      const seconds = this.context.currentTime - startedAt;
      if (decodedSeconds > progress.decodedSeconds) progress = { decodedSeconds, atSeconds: seconds };
      const isStuck = seconds - progress.atSeconds > MOST_SILENT_SECONDS || seconds - decodedSeconds > MOST_LAG_SECONDS;
      // Only twice in a row counts: it may be this thread that was held up, with the reports still in its queue.
      if (isStuck && wasStuck) this.crash();
      wasStuck = isStuck;
    }, WATCHDOG_MS);
  }

  private crash(): void {
    if (this.closed) return;
    this.close();
    if (this.onEnd) this.onEnd();
    else this.listener.onCrash();
  }
}
