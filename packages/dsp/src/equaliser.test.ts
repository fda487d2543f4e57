import { expect, it } from 'vitest';
import { ChannelModel } from './channel-model.ts';
import { ChannelTrainer } from './channel-trainer.ts';
import { SequenceDetector } from './sequence-detector.ts';

const PAST = ChannelModel.PAST_CHIPS;
const MEMORY_BITS = 3;
const scrambled = (i) => Math.sin(i * i * 12.9898);

/** Two chips a bit through a channel that rings, has an offset, and whose second pulse outweighs its first. */
function channel(levels, noise) {
  const chips = new Float32Array(PAST + 2 * (levels.length - MEMORY_BITS + 1));
  for (let n = PAST; n < chips.length; n++) {
    const bit = ((n - PAST) >> 1) + MEMORY_BITS - 1;
    const pulse = n % 2 === 0 ? 0.4 * levels[bit] - levels[bit - 1] : -0.7 * levels[bit - 1] + 0.5 * levels[bit - 2];
    chips[n] = 0.9 * chips[n - 1] - 0.5 * chips[n - 2] + pulse + 0.3 + noise * scrambled(n + 1000);
  }
  return chips;
}

it('learns a channel that defeats a slicer, and reads other bits through it', () => {
  const training = Array.from({ length: 300 }, (_, i) => Math.sign(scrambled(i + 1)));
  const trainer = new ChannelTrainer(2, MEMORY_BITS);
  trainer.learn(channel(training, 0.2), training);
  const model = trainer.fit(4);
  // The noise is a sine's values, whose variance is half its amplitude's square.
  expect(model.noiseVariance).toBeCloseTo(0.02, 2);

  const levels = Array.from({ length: 42 }, (_, i) => Math.sign(scrambled(i + 500)));
  const detector = new SequenceDetector(MEMORY_BITS, 40);
  model.branchCosts(channel(levels, 0.2), 40, detector.costs);
  detector.detect(undefined);
  expect([...detector.margins].map(Math.sign)).toEqual(levels.slice(MEMORY_BITS - 1));
});

it('gives one misfit by every route, and a model outlasts later fits', () => {
  const levels = Array.from({ length: 103 }, (_, i) => Math.sign(scrambled(i + 1)));
  const bitCount = levels.length - MEMORY_BITS + 1;
  const chips = channel(levels, 0.2);
  const trainer = new ChannelTrainer(2, MEMORY_BITS);
  trainer.learn(chips, levels);
  const model = trainer.fit(4);
  const misfit = model.misfit(chips, levels);
  expect(trainer.noiseVariance(4)).toBe(model.noiseVariance);
  // Each phase's pulse and offset, and the echo weights, take a degree of freedom each.
  expect(misfit / (2 * bitCount - 2 * (MEMORY_BITS + 1) - 4)).toBeCloseTo(model.noiseVariance, 3);

  trainer.learn(channel(levels, 2), levels);
  trainer.fit(PAST);
  const costs = new Float32Array(bitCount << MEMORY_BITS);
  model.branchCosts(chips, bitCount, costs);
  let total = 0;
  for (let bit = 0; bit < bitCount; bit++) {
    const branch = levels.slice(bit, bit + MEMORY_BITS).reduce((bits, level) => 2 * bits + Number(level < 0), 0);
    total += costs[(bit << MEMORY_BITS) + branch];
  }
  expect(total).toBeCloseTo(misfit, 3);
});
