import { scaled } from '@earshot/dsp/synthesis.ts';
import { isOwnSound, isOwnSyllable, lastEchoOf, type PlayedSound } from '@earshot/pager/own-sounds.ts';
import { lengthSeconds, render, type Sound } from '@earshot/pager/sounds.ts';
import type { Span } from '@earshot/protocols/record.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import type { LiveGraph } from '../live/store.ts';
import { transmit } from '../output/transmit.ts';
import { wavBlob } from '../wav-blob.ts';

export const ALERT_LEVEL = 0.3;
const TRANSPOND_LEVEL = 0.8;
/** Opens and shuts without a click. */
const FADE_SECONDS = 0.01;
/** Longer than any decoder takes to report a sound that has ended. */
const MEMORY_SECONDS = 30;

/** All that the pager makes heard. Each `now` is the time on the input's clock. */
export class Speaker {
  private readonly gate: GainNode;
  private readonly alerts = new Set<AudioBufferSourceNode>();
  private played: PlayedSound[] = [];
  /** On the audio context's clock. */
  private alertsEndAt = 0;
  private answerEndsAt = 0;
  private isPassing = false;

  constructor(
    private readonly graph: LiveGraph,
    private readonly onAlerting: (isAlerting: boolean) => void,
  ) {
    this.gate = new GainNode(graph.context, { gain: 0 });
    graph.input.connect(this.gate).connect(graph.context.destination);
  }

  passAudio(passes: boolean): void {
    if (passes === this.isPassing) return;
    this.isPassing = passes;
    this.gate.gain.setTargetAtTime(Number(passes), this.graph.context.currentTime, FADE_SECONDS);
  }

  /** Starts when the sounds before it are over. */
  alert(sound: Sound, now: number): void {
    if (sound.steps.length === 0) return;
    const { context } = this.graph;
    const samples = scaled(render(sound, context.sampleRate), ALERT_LEVEL);
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: context.sampleRate });
    buffer.getChannelData(0).set(samples);
    const node = new AudioBufferSourceNode(context, { buffer });
    node.addEventListener('ended', () => {
      node.disconnect();
      if (this.alerts.delete(node) && this.alerts.size === 0) this.onAlerting(false);
    });
    const startAt = Math.max(context.currentTime, this.alertsEndAt, this.answerEndsAt);
    this.alertsEndAt = startAt + buffer.duration;
    this.remember(sound, now + startAt - context.currentTime);
    node.connect(context.destination);
    node.start(startAt);
    this.alerts.add(node);
    this.onAlerting(true);
  }

  /** On the output that leads to a transmitter. */
  answer(sound: Sound, now: number): void {
    const { currentTime, sampleRate } = this.graph.context;
    this.answerEndsAt = currentTime + lengthSeconds(sound);
    this.remember(sound, now);
    void transmit('transpond', wavBlob(scaled(render(sound, sampleRate), TRANSPOND_LEVEL), sampleRate));
  }

  silence(): void {
    for (const node of this.alerts) node.stop();
    this.alerts.clear();
    this.alertsEndAt = 0;
    this.onAlerting(false);
  }

  isOwn(record: DecodeRecord): boolean {
    return isOwnSound(record, this.played);
  }

  isOwnSyllable(span: Span): boolean {
    return isOwnSyllable(span, this.played);
  }

  close(): void {
    this.silence();
    this.graph.input.disconnect(this.gate);
    this.gate.disconnect();
  }

  private remember(sound: Sound, start: number): void {
    this.played = [...this.played.filter((one) => lastEchoOf(one) > start - MEMORY_SECONDS), { sound, start }];
  }
}
