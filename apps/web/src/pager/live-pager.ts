import { quietAt, step } from '@earshot/pager/machine.ts';
import { type Alert, alertSound, transpondSound } from '@earshot/pager/sounds.ts';
import { type Effect, type Mode, type PagerEvent, type PagerState, startingState } from '@earshot/pager/state.ts';
import { OptionError } from '@earshot/protocols/options.ts';
import type { LiveGraph } from '../live/store.ts';
import { announceProblem } from '../notices/store.ts';
import { useSettings } from '../settings/store.ts';
import { reportCall, reportCommand, storeVoice } from './effects.ts';
import { Speaker } from './speaker.ts';
import { SpeechListener } from './speech-listener.ts';
import { useConfiguration, usePagerStatus } from './store.ts';

/** One source runs in real time at once. */
export const running: { pager?: LivePager } = {};

/** Runs the pager's logic on one source that plays in real time. */
export class LivePager {
  readonly speaker: Speaker;
  private state: PagerState;
  private listener: SpeechListener | undefined;
  private ticks = Promise.resolve();
  private isClosed = false;

  /** `mode` carries on from an earlier source. */
  constructor(
    readonly graph: LiveGraph,
    mode?: Mode,
  ) {
    this.speaker = new Speaker(graph, (isAlerting) => usePagerStatus.setState({ isAlerting }));
    const starting = startingState(useConfiguration.getState());
    this.state = { ...starting, mode: mode ?? starting.mode };
    this.show();
  }

  get mode(): Mode {
    return this.state.mode;
  }

  take(event: PagerEvent): void {
    if (this.isClosed) return;
    const { tolerancePercent } = useSettings.getState().decode;
    const { state, effects } = step(this.state, event, { ...useConfiguration.getState(), tolerancePercent });
    this.state = state;
    // A new call cuts the last alert short, or a burst of calls would beep for minutes.
    if (effects.some(({ kind }) => kind === 'call' || kind === 'obey')) this.speaker.silence();
    for (const effect of effects) this.perform(effect);
    this.show();
  }

  /** The speech up to a moment must be known before the clock passes it. */
  tick(seconds: number): void {
    const advance = async (): Promise<void> => {
      const isWanted = this.state.mode === 'open' || useConfiguration.getState().rules.some(({ voice }) => voice);
      this.listener = isWanted ? (this.listener ?? new SpeechListener(this.graph.sourceId, seconds)) : undefined;
      for (const span of (await this.listener?.listenUntil(seconds)) ?? []) {
        if (!this.speaker.isOwnSyllable(span)) this.take({ kind: 'speech', span });
      }
      this.take({ kind: 'clock', seconds });
    };
    this.ticks = this.ticks.then(advance).catch(reportError);
  }

  alert(alert: Alert): void {
    this.speaker.alert(alertSound(alert, useConfiguration.getState().alerts), this.state.now);
  }

  close(): void {
    this.take({ kind: 'end' });
    this.isClosed = true;
    this.speaker.close();
    usePagerStatus.setState({}, true);
  }

  private perform(effect: Effect): void {
    switch (effect.kind) {
      case 'call':
        return reportCall(effect.record, effect);
      case 'alert':
        return this.alert(effect.alert);
      case 'transpond':
        return this.transpond(effect.record.toneset);
      case 'keep':
        return void storeVoice(this.graph.sourceId, effect).catch(reportError);
      case 'obey':
        useConfiguration.setState(effect.change);
        return reportCommand(effect.command);
    }
  }

  private transpond(toneset: string): void {
    const configuration = useConfiguration.getState();
    try {
      this.speaker.answer(transpondSound(configuration, toneset, useSettings.getState().decode), this.state.now);
      this.alert('transmitted');
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
      announceProblem(`The pager could not transpond. ${error.message}`);
    }
  }

  private show(): void {
    const configuration = useConfiguration.getState();
    const { mode, now } = this.state;
    // The demo, a played file and another tab are heard already.
    this.speaker.passAudio(mode === 'open' && configuration.playInput && this.graph.isMicrophone);
    const quietAtSeconds = quietAt(this.state, configuration);
    const secondsLeft = quietAtSeconds === undefined ? undefined : Math.max(0, Math.ceil(quietAtSeconds - now));
    const shown = usePagerStatus.getState();
    if (shown.mode !== mode || shown.secondsLeft !== secondsLeft) usePagerStatus.setState({ mode, secondsLeft });
  }
}
