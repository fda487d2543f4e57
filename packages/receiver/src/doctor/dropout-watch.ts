import type { BaseRecord } from '@earshot/protocols/record.ts';

/** One loss may be a splice or a squelch. This many in this time are a fault. */
const FAULT = { losses: 3, seconds: 20 };
/** These are sent as tones with pauses, and a generator's pause is digital silence, just as a hole is. */
const KEYED_PROTOCOLS = ['dtmf', 'selcall', 'xtcss', 'alert-tone'];
/** Long enough for 200 DTMF keys to end and give their record. */
const EXCUSE_SECONDS = 30;

/** Counts losses of audio: those that the host reports, and holes that no record explains. */
export class DropoutWatch {
  private holeSeconds: number[] = [];
  private lossSeconds: number[] = [];

  constructor(private readonly onFault: () => void) {}

  loss(seconds: number): void {
    const losses = [...this.lossSeconds, seconds].slice(-FAULT.losses);
    this.lossSeconds = losses;
    if (losses.length === FAULT.losses && Math.max(...losses) - Math.min(...losses) < FAULT.seconds) this.onFault();
  }

  hole(seconds: number): void {
    this.holeSeconds.push(seconds);
  }

  record({ protocol, damaged, start, end }: BaseRecord): void {
    if (damaged || !KEYED_PROTOCOLS.includes(protocol)) return;
    this.holeSeconds = this.holeSeconds.filter((seconds) => seconds < start || seconds > end);
  }

  /** Counts the holes that have waited long enough for a record. */
  advanceTo(seconds: number): void {
    while (this.holeSeconds.length > 0 && this.holeSeconds[0] + EXCUSE_SECONDS <= seconds) {
      this.loss(this.holeSeconds[0]);
      this.holeSeconds.shift();
    }
  }
}
