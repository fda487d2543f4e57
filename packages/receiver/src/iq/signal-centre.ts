/** A signal is looked for this far either side of the chosen frequency: less than half the way to the next channel. */
const CAPTURE_HZ = 5500;
/** Half a 12.5 kHz channel; and enough to see both of a pager's tones, 9 kHz apart, from well off their middle. */
export const CHANNEL_REACH_HZ = 6250;
const WIDE_REACH_HZ = 10_000;
/** Over the lower quartile of the bins, which averaged noise stays under. */
const NOISE_MARGIN = 2;
/** All bins within 10 dB of the peak weigh the same, so that neither uneven data nor a strong neighbour pulls far. */
const FULL_WEIGHT_SHARE = 0.1;
const LEAST_SHARE_IN_CHANNEL = 0.95;
const MOST_STEPS = 12;

/**
 * The middle of the signal nearest to the centre of an averaged spectrum, in hertz from that centre, if there is one.
 * The spectrum is trusted for `passHz` either side.
 */
export function signalCentreHz(power: Float64Array, binHz: number, passHz: number): number | undefined {
  const middle = power.length / 2;
  const around = (values: Float64Array, hz: number, reachHz: number): Float64Array =>
    values.subarray(
      Math.max(0, Math.ceil(middle + (hz - reachHz) / binHz)),
      Math.floor(middle + (hz + reachHz) / binHz) + 1,
    );
  const sorted = around(power, 0, passHz).toSorted();
  const noise = NOISE_MARGIN * sorted[sorted.length >> 2];
  const peak = Math.max(...around(power, 0, CAPTURE_HZ)) - noise;
  if (!(peak > noise / 2)) return undefined;

  const weights = power.map((value) => Math.min(Math.max(0, value - noise), FULL_WEIGHT_SHARE * peak));
  const moments = weights.map((weight, bin) => weight * (bin - middle) * binHz);
  const sum = (values: Float64Array, hz: number, reachHz: number): number =>
    around(values, hz, reachHz).reduce((a, b) => a + b, 0);
  const settle = (reachHz: number): number => {
    let hz = 0;
    for (let step = 0; step < MOST_STEPS; step++) hz = sum(moments, hz, reachHz) / sum(weights, hz, reachHz);
    return hz;
  };
  const wideHz = settle(WIDE_REACH_HZ);
  const isAlone = sum(weights, wideHz, CHANNEL_REACH_HZ) > LEAST_SHARE_IN_CHANNEL * sum(weights, wideHz, WIDE_REACH_HZ);
  const hz = isAlone && Math.abs(wideHz) <= CAPTURE_HZ ? wideHz : settle(CHANNEL_REACH_HZ);
  return Math.abs(hz) <= CAPTURE_HZ ? hz : undefined;
}
