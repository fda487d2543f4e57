import { FORMATS } from '@earshot/protocols/records.ts';
import { type ThemeName, themeValue } from '../theme.ts';

type Rgb = readonly [number, number, number];

/** Evenly spaced, from nothing to loudest. Lightness runs one way, so the picture reads without its colours. */
// prettier-ignore
const RAMPS: Record<ThemeName, readonly Rgb[]> = {
  dark: [[8, 12, 18], [11, 20, 33], [17, 38, 64], [22, 70, 104], [28, 118, 140], [84, 190, 180], [232, 252, 236]],
  light: [[252, 253, 252], [243, 247, 248], [220, 233, 239], [168, 202, 218], [96, 156, 190], [38, 92, 146], [12, 26, 66]],
};

/** The theme's colours and fonts, read once, as a canvas takes them. */
export class Palette {
  readonly surface = themeValue('--surface');
  readonly raised = themeValue('--surface-raised');
  readonly line = themeValue('--line');
  readonly lineStrong = themeValue('--line-strong');
  readonly text = themeValue('--text');
  readonly muted = themeValue('--text-muted');
  readonly accent = themeValue('--accent');
  readonly warning = themeValue('--warning');
  readonly smallFont = `10.5px ${themeValue('--font-text')}`;
  readonly barFont = `500 11px ${themeValue('--font-text')}`;
  readonly letterFont = `700 12.5px ${themeValue('--font-text')}`;
  /** The waterfall where nothing was heard. */
  readonly ground: string;
  private readonly ramp: readonly Rgb[];
  private readonly protocols = new Map([...FORMATS.keys()].map((name) => [name, themeValue(`--protocol-${name}`)]));

  constructor(theme: ThemeName) {
    this.ramp = RAMPS[theme];
    this.ground = `rgb(${this.ramp[0].join(' ')})`;
  }

  colourOf(protocol: string): string {
    return this.protocols.get(protocol) ?? this.muted;
  }

  /** The pixel for each level byte, given the bytes of the ramp's two ends. */
  pixels(darkest: number, brightest: number): Uint32Array {
    const { ramp } = this;
    const rgba = new Uint8ClampedArray(4 * 256).fill(255);
    for (let byte = 0; byte < 256; byte++) {
      const share = byte <= Math.max(0, darkest) ? 0 : Math.min(1, (byte - darkest) / (brightest - darkest));
      const position = share * (ramp.length - 1);
      const below = Math.min(Math.floor(position), ramp.length - 2);
      ramp[below].forEach((low, i) => (rgba[4 * byte + i] = low + (position - below) * (ramp[below + 1][i] - low)));
    }
    return new Uint32Array(rgba.buffer);
  }
}
