import { messageOf } from '../error-message.ts';
import { useSettings } from '../settings/store.ts';
import type { Source } from '../sources/source.ts';
import { Chain } from './chain.ts';
import type { Feed, FeedHost, OpenFeed } from './feeds/feed.ts';
import type { LiveReport } from './live-decoder.ts';
import { LiveSource } from './live-source.ts';
import { type Outage, Outages } from './outages.ts';
import { useLive } from './store.ts';

/** Decoders that fail this often will not be cured by another restart. */
const MOST_CRASHES_A_MINUTE = 3;
const CRASH_REASON = 'The decoders stopped, and were started again.';

const SUSPENDED: Outage = {
  reason: 'The browser paused the sound.',
  advice: 'The browser has paused the sound. Click or tap anywhere on the page to go on.',
};

export interface SessionPlan {
  readonly kind: Exclude<Source['kind'], 'file'>;
  readonly feed: 'device' | 'tab' | 'player';
  readonly open: OpenFeed;
}

/**
 * From Listen to Stop: an audio context, a feed into it, and a chain of decoders out of it.
 * Decoders count time from their own start, so each new chain, after a crash or a change of settings, is a new source.
 */
export class Session implements FeedHost {
  // The larger buffers of "playback" ride out a busy moment, at the cost of some tens of milliseconds.
  readonly context = new AudioContext({ latencyHint: 'playback' });
  readonly input = new GainNode(this.context, { channelCount: 1, channelCountMode: 'explicit' });
  private readonly ending = new AbortController();
  readonly signal = this.ending.signal;
  private readonly outages = new Outages((gap) => this.source?.markGap(gap));
  /** Starts, restarts and the stop each wait for the one before. */
  private steps = Promise.resolve();
  private chain: Chain | undefined;
  private source: LiveSource | undefined;
  private feed: Feed | undefined;
  private voiceProcessing = false;
  private crashTimesMs: number[] = [];

  constructor(
    private readonly plan: SessionPlan,
    private readonly onProblem: (sentence: string) => void,
  ) {}

  /** `previous` settles when the session before this one has cleared up. */
  async start(previous: Promise<void>): Promise<void> {
    await this.enqueue(() => previous);
    if (this.signal.aborted) return;
    useLive.setState({ phase: 'starting', feed: this.plan.feed }, true);
    try {
      // Not a step: a permission prompt can stay open for ever, and must not hold up the stop.
      const feed = (this.feed = await this.plan.open(this));
      await this.enqueue(() => this.startChain());
      if (this.signal.aborted) return;
      this.keepRunning();
      feed.start?.();
    } catch (error) {
      this.end(messageOf(error));
    }
  }

  stop(problem?: string): Promise<void> {
    if (this.signal.aborted) return this.steps;
    this.ending.abort();
    if (problem) this.onProblem(problem);
    return this.enqueue(async () => {
      useLive.setState({ phase: 'stopping' });
      this.outages.endAll(Date.now());
      await this.endChain(problem);
      useLive.setState({}, true);
      void this.context.close();
    });
  }

  end(problem?: string): void {
    void this.stop(problem);
  }

  chooseDevice(deviceId: string): void {
    this.feed?.chooseDevice?.(deviceId);
  }

  setOutage(outage: Outage, holds: boolean): void {
    if (this.signal.aborted) return;
    if (holds) this.outages.begin(outage, this.source?.seconds ?? 0, Date.now());
    else this.outages.end(outage, Date.now());
    useLive.setState({ trouble: this.outages.advice });
  }

  setVoiceProcessing(on: boolean): void {
    this.voiceProcessing = on;
    this.chain?.setVoiceProcessing(on);
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    return (this.steps = this.steps.then(step).catch((error: unknown) => this.end(messageOf(error))));
  }

  private async startChain(): Promise<void> {
    const { context, input, plan, feed } = this;
    if (this.signal.aborted || !feed) return;
    const chain = (this.chain = new Chain(context, input, {
      onReport: (report) => this.receive(report),
      onCrash: () => this.recover(),
    }));
    await chain.start(useSettings.getState().decode);
    chain.setVoiceProcessing(this.voiceProcessing);
    this.source = new LiveSource(plan.kind, feed.name);
    const graph = { sourceId: this.source.id, context, input, isMicrophone: plan.feed === 'device' };
    useLive.setState({ graph, phase: 'running' });
    this.source.begin();
  }

  private async endChain(problem?: string): Promise<void> {
    const findings = await this.chain?.finish();
    this.source?.end(findings, problem);
    this.chain = this.source = undefined;
  }

  private receive(report: LiveReport): void {
    this.source?.take(report);
    if (report.stall) this.outages.stalled(report.stall);
  }

  private recover(): void {
    const nowMs = Date.now();
    this.crashTimesMs = [...this.crashTimesMs.filter((timeMs) => timeMs > nowMs - 60_000), nowMs];
    if (this.crashTimesMs.length > MOST_CRASHES_A_MINUTE) {
      return this.end('The decoders keep failing, so listening has stopped. Reload the page and try again.');
    }
    const fromMs = this.source?.lastHeardMs ?? nowMs;
    void this.enqueue(async () => {
      await this.restartChain();
      this.source?.markGap({ seconds: 0, fromMs, toMs: Date.now(), reason: CRASH_REASON });
    });
  }

  private async restartChain(): Promise<void> {
    await this.endChain();
    await this.startChain();
  }

  /** Follows the settings, and wakes the context whenever the browser puts it to sleep. */
  private keepRunning(): void {
    const { context, signal } = this;
    const wake = (): void => {
      if (context.state !== 'running') context.resume().catch(() => this.setOutage(SUSPENDED, true));
    };
    const onStateChange = (): void => {
      this.setOutage(SUSPENDED, context.state !== 'running');
      wake();
    };
    context.addEventListener('statechange', onStateChange, { signal });
    // Some browsers let a page resume only in answer to the user.
    for (const name of ['click', 'keydown', 'visibilitychange']) document.addEventListener(name, wake, { signal });
    wake();

    const stopFollowing = useSettings.subscribe((now, before) => {
      if (JSON.stringify(now.decode) !== JSON.stringify(before.decode)) void this.enqueue(() => this.restartChain());
    });
    signal.addEventListener('abort', stopFollowing);
  }
}
