import { peakMagnitude } from '@earshot/dsp/levels.ts';
import { type Frame, inBand, levelLine } from './frame.ts';

/** From this spacing on, each sample gets a dot. */
const DOTTED_PX = 6;

/** The samples themselves, in a close view: data bits and the edges of tones show here. */
export function drawWaveform(frame: Frame): void {
  const { context, layout, palette, scene } = frame;
  const { top, height } = layout.waveform;
  if (height === 0 || !scene.clip) return;
  const { samples, rateHz, start } = scene.clip;
  const first = Math.max(0, Math.floor((scene.view.start - start) * rateHz));
  const end = Math.min(samples.length, Math.ceil((scene.view.end - start) * rateHz) + 1);
  const middle = top + height / 2;
  const scale = (height / 2 - 4) / (peakMagnitude(samples) || 1);
  const samplePx = 1 / (rateHz * layout.pixelSeconds);
  const xOf = (i: number): number => layout.xOf(start + i / rateHz);

  inBand(frame, layout.waveform, () => {
    levelLine(frame, layout.left, middle, palette.line);
    context.fillStyle = context.strokeStyle = palette.accent;
    if (samplePx < 0.25) {
      for (let x = Math.floor(xOf(first)), i = first; i < end; x++) {
        let low = samples[Math.max(first, i - 1)];
        let high = low;
        for (; i < end && xOf(i) < x + 1; i++) {
          low = Math.min(low, samples[i]);
          high = Math.max(high, samples[i]);
        }
        context.fillRect(x, middle - scale * high - 0.5, 1, scale * (high - low) + 1);
      }
      return;
    }
    context.beginPath();
    for (let i = first; i < end; i++) {
      context.lineTo(xOf(i), middle - scale * samples[i]);
      if (samplePx >= DOTTED_PX) context.fillRect(xOf(i) - 1.5, middle - scale * samples[i] - 1.5, 3, 3);
    }
    context.lineJoin = 'bevel';
    context.stroke();
  });
}
