// The rate 1/2 trellis code and the interleaver, which turn 12 octets into 98 dibits.
import { toDibits } from './octets.ts';

export const BLOCK_OCTETS = 12;
export const BLOCK_DIBITS = 98;
/** 48 dibits and a zero that flushes the state. */
export const STEPS = 49;

/** The two dibits sent, by state and input. The state is the input before. */
// prettier-ignore
export const PAIRS = Uint8Array.of(
  0x2, 0xc, 0x1, 0xf,
  0xe, 0x0, 0xd, 0x3,
  0x9, 0x7, 0xa, 0x4,
  0x5, 0xb, 0x6, 0x8,
);

/** Where in the block each step's pair is sent: steps 0, 4, 8... go first, then 1, 5, 9... */
export const PLACES = new Uint8Array(STEPS);
for (let first = 0, place = 0; first < 4; first++) {
  for (let step = first; step < STEPS; step += 4, place += 2) PLACES[step] = place;
}

export function encodeBlock(octets: Uint8Array, sent = new Uint8Array(BLOCK_DIBITS)): Uint8Array {
  const inputs = toDibits(octets);
  for (let step = 0, state = 0; step < STEPS; step++) {
    const input = step < inputs.length ? inputs[step] : 0;
    const pair = PAIRS[4 * state + input];
    sent[PLACES[step]] = pair >> 2;
    sent[PLACES[step] + 1] = pair & 3;
    state = input;
  }
  return sent;
}

/** No pair comes twice in the table, so each tells its state and input. */
const BRANCHES = PAIRS.map((_, pair) => PAIRS.indexOf(pair));

/** The octets of dibits that are a code word just as they stand, as most are in a good signal. */
export function decodeFlawless(dibits: Uint8Array): Uint8Array | undefined {
  const octets = new Uint8Array(BLOCK_OCTETS);
  let state = 0;
  for (let step = 0; step < STEPS; step++) {
    const branch = BRANCHES[4 * dibits[PLACES[step]] + dibits[PLACES[step] + 1]];
    if (branch >> 2 !== state) return undefined;
    state = branch & 3;
    if (step < STEPS - 1) octets[step >> 2] |= state << (6 - 2 * (step & 3));
  }
  return state === 0 ? octets : undefined;
}
