// From a frame's points to the messages in it.
import { CRC_16, CRC_32 } from './coding/crc.ts';
import { frameSymbols, MOST_SINGLE_BLOCKS } from './coding/frame.ts';
import type { BlockGuess } from './coding/trellis-decoder.ts';
import { BLOCK_DIBITS, BLOCK_OCTETS, encodeBlock } from './coding/trellis.ts';
import { isLastBlock, readPacketHeader } from './messages/envelope.ts';
import { BlockReader, firstPlaceOf } from './radio/block-reader.ts';
import type { SampledFrame } from './radio/carrier.ts';
import { type KnownLevels, noteDibits } from './radio/symbols.ts';

export interface FramedMessage {
  readonly octets: Uint8Array;
  readonly firstBlock: number;
  /** Its CRC holds, but so might that of a wrong guess as poor as this one. */
  readonly doubtful: boolean;
}

export interface FrameBody {
  readonly messages: readonly FramedMessage[];
  readonly goodBlocks: number;
  readonly badBlocks: number;
  /** The frame is at least this long. */
  readonly symbols: number;
}

/**
 * One wrong guess in 65,536 passes CRC-16, so a guess of probability p that passes is wrong at odds of 1 / (65,536 p).
 * Under the first figure it is not tried; under the second it is reported as damaged.
 */
const LEAST_PROBABILITY = 1e-4;
const SURE_PROBABILITY = 0.8;
/** A data block has no check of its own, so guessing at it stops here. */
const SETTLED_PROBABILITY = 0.99;

const lengthOf = (blocks: number): number => frameSymbols(blocks * BLOCK_DIBITS);

export class BodyReader {
  private readonly blocks = new BlockReader();
  private readonly dibits = new Uint8Array(BLOCK_DIBITS);

  /** The symbols of each good block are noted in `known`. */
  constructor(private readonly known: KnownLevels) {}

  readSingleBlocks(frame: SampledFrame): FrameBody {
    const messages: FramedMessage[] = [];
    let badBlocks = 0;
    let sureBlocks = 1;
    let isAnnounced = true;
    for (let block = 0; block < MOST_SINGLE_BLOCKS; block++) {
      const { octets, probability, holds } = this.readChecked(block, frame);
      if (holds) {
        messages.push({ octets, firstBlock: block, doubtful: probability < SURE_PROBABILITY });
        sureBlocks = Math.min(MOST_SINGLE_BLOCKS, block + (isLastBlock(octets) ? 1 : 2));
        if (isLastBlock(octets)) break;
      } else {
        if (isAnnounced) badBlocks++;
        // A bad block's word that it is the last cannot be trusted; a sync word after it can.
        if (frame.points.hasSyncAt(lengthOf(block + 1))) break;
      }
      isAnnounced = !isLastBlock(octets);
    }
    return { messages, goodBlocks: messages.length, badBlocks, symbols: lengthOf(sureBlocks) };
  }

  readPacket(frame: SampledFrame): FrameBody {
    const header = this.readChecked(0, frame);
    if (!header.holds) return { messages: [], goodBlocks: 0, badBlocks: 1, symbols: lengthOf(1) };
    const { dataBlocks, isTrunking } = readPacketHeader(header.octets);
    const symbols = lengthOf(1 + dataBlocks);
    if (!isTrunking) return { messages: [], goodBlocks: 1, badBlocks: 0, symbols };
    const octets = new Uint8Array((1 + dataBlocks) * BLOCK_OCTETS);
    octets.set(header.octets);
    for (let block = 1; block <= dataBlocks; block++) {
      for (const guess of this.blocks.guesses(frame, block)) {
        octets.set(guess.octets, block * BLOCK_OCTETS);
        if (guess.probability > SETTLED_PROBABILITY) break;
      }
    }
    if (!CRC_32.holds(octets.subarray(BLOCK_OCTETS)))
      return { messages: [], goodBlocks: 1, badBlocks: dataBlocks, symbols };
    const message = { octets, firstBlock: 0, doubtful: header.probability < SURE_PROBABILITY };
    return { messages: [message], goodBlocks: 1 + dataBlocks, badBlocks: 0, symbols };
  }

  /** The surest guess that passes CRC-16, or else the first. */
  private readChecked(block: number, frame: SampledFrame): BlockGuess & { holds: boolean } {
    let first: BlockGuess | undefined;
    let passed: BlockGuess | undefined;
    for (const guess of this.blocks.guesses(frame, block)) {
      first ??= guess;
      if (guess.probability > (passed?.probability ?? LEAST_PROBABILITY) && CRC_16.holds(guess.octets)) passed = guess;
      if (passed && passed.probability >= SURE_PROBABILITY) break;
    }
    if (!passed) return { octets: first?.octets ?? new Uint8Array(BLOCK_OCTETS), probability: 0, holds: false };
    noteDibits(this.known, firstPlaceOf(block), encodeBlock(passed.octets, this.dibits));
    return { ...passed, holds: true };
  }
}
