import { amplify } from '@earshot/dsp/amplify.ts';
import { viewOf } from './byte-reader.ts';

/** A way of storing samples in blocks of one size, each of which can be read by itself. */
export interface SampleCoding {
  /** Such as "16-bit". */
  readonly name: string;
  readonly blockBytes: number;
  /** Counting every channel's. */
  readonly blockSamples: number;
  /** Such samples can be NaN or infinite. */
  readonly floating?: boolean;
  /** Turns whole blocks into samples with full scale at 1. */
  decode(bytes: Uint8Array, samples: Float32Array): void;
}

/** As SigMF names them: signed, unsigned or floating point, and the bits. */
export type NumberType = 'i8' | 'u8' | 'i16' | 'u16' | 'i24' | 'i32' | 'u32' | 'f32' | 'f64';

type ReadNumber = (view: DataView, at: number, littleEndian: boolean) => number;

/** The scales are written out, because V8 works out a power anew for every sample. */
const READERS: Record<NumberType, ReadNumber> = {
  i8: (view, at) => view.getInt8(at) / 0x80,
  u8: (view, at) => view.getUint8(at) / 0x80 - 1,
  i16: (view, at, little) => view.getInt16(at, little) / 0x8000,
  u16: (view, at, little) => view.getUint16(at, little) / 0x8000 - 1,
  i24: (view, at, little) =>
    (view.getInt8(little ? at + 2 : at) * 0x1_0000 + view.getUint16(little ? at : at + 1, little)) / 0x80_0000,
  i32: (view, at, little) => view.getInt32(at, little) / 0x8000_0000,
  u32: (view, at, little) => view.getUint32(at, little) / 0x8000_0000 - 1,
  f32: (view, at, little) => view.getFloat32(at, little),
  f64: (view, at, little) => view.getFloat64(at, little),
};

export function isNumberType(name: string): name is NumberType {
  return Object.hasOwn(READERS, name);
}

export function linearCoding(type: NumberType, littleEndian = true): SampleCoding {
  const bits = Number(type.slice(1));
  const floating = type.startsWith('f');
  const name = `${bits}-bit${floating ? ' float' : ''}`;
  const read = READERS[type];
  if (bits === 8) return tableCoding(name, (byte) => read(viewOf(Uint8Array.of(byte)), 0, true));
  const blockBytes = bits / 8;
  const decodeAny = (bytes: Uint8Array, samples: Float32Array): void => {
    const view = viewOf(bytes);
    for (let i = 0; i < samples.length; i++) samples[i] = read(view, i * blockBytes, littleEndian);
  };
  const decode = type === 'i16' && littleEndian ? decode16Bit : decodeAny;
  return { name, blockBytes, blockSamples: 1, floating, decode };
}

/** Nearly every recording takes this path. */
function decode16Bit(bytes: Uint8Array, samples: Float32Array): void {
  const aligned = bytes.byteOffset % 2 === 0 ? bytes : new Uint8Array(bytes);
  samples.set(new Int16Array(aligned.buffer, aligned.byteOffset, samples.length));
  amplify(samples, 1 / 0x8000);
}

function tableCoding(name: string, valueOf: (byte: number) => number): SampleCoding {
  const table = Float32Array.from({ length: 256 }, (_, byte) => valueOf(byte));
  return {
    name,
    blockBytes: 1,
    blockSamples: 1,
    decode(bytes, samples) {
      for (let i = 0; i < samples.length; i++) samples[i] = table[bytes[i]];
    },
  };
}

/** ITU-T G.711: a sign, three bits of segment and four of step, stored inverted. */
export function muLawCoding(): SampleCoding {
  return tableCoding('mu-law', (byte) => {
    const code = ~byte;
    const magnitude = ((8 * (code & 15) + 132) << ((code >> 4) & 7)) - 132;
    return (code & 0x80 ? -magnitude : magnitude) / 2 ** 15;
  });
}

/** ITU-T G.711: as mu-law, but linear in the lowest segment, with every other bit inverted. */
export function aLawCoding(): SampleCoding {
  return tableCoding('A-law', (byte) => {
    const code = byte ^ 0x55;
    const segment = (code >> 4) & 7;
    const magnitude = segment === 0 ? 16 * (code & 15) + 8 : (16 * (code & 15) + 264) << (segment - 1);
    return (code & 0x80 ? magnitude : -magnitude) / 2 ** 15;
  });
}
