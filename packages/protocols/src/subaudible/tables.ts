/** The 50 tones of the CMX838's table, after the two lower ones that the CMX808A adds. */
export const CTCSS_TONES_HZ: readonly number[] = [
  62.5, 64.7, 67.0, 69.3, 71.9, 74.4, 77.0, 79.7, 82.5, 85.4, 88.5, 91.5, 94.8, 97.4, 100.0, 103.5, 107.2, 110.9, 114.8,
  118.8, 123.0, 127.3, 131.8, 136.5, 141.3, 146.2, 151.4, 156.7, 159.8, 162.2, 165.5, 167.9, 171.3, 173.8, 177.3, 179.9,
  183.5, 186.2, 189.9, 192.8, 196.6, 199.5, 203.5, 206.5, 210.7, 218.1, 225.7, 229.1, 233.6, 241.8, 250.3, 254.1,
];

export function nearestCtcssTone(frequencyHz: number): number {
  let i = 0;
  while (i + 1 < CTCSS_TONES_HZ.length && CTCSS_TONES_HZ[i] + CTCSS_TONES_HZ[i + 1] < 2 * frequencyHz) i++;
  return CTCSS_TONES_HZ[i];
}

/** Also the frequency of the turn-off tone. */
export const DCS_BAUD = 134.4;
export const DCS_WORD_BITS = 23;

/** Each code, turned upside down, is its partner. */
const DCS_PAIRS = `
  023/047 025/244 026/464 031/627 032/051 036/172 043/445 053/452 054/413 065/271 071/306 072/245 073/506
  074/174 114/712 115/152 116/754 122/225 125/365 131/364 132/546 134/223 143/412 145/274 155/731 156/265
  162/503 165/251 205/263 212/356 226/411 243/351 246/523 252/462 255/446 261/732 266/454 311/664 315/423
  325/526 331/465 332/455 343/532 346/612 371/734 431/723 432/516 466/662 565/703 606/631 624/632 654/743`;

/** The 104 codes in octal, each with its inverted twin. */
export const DCS_TWINS: ReadonlyMap<string, string> = new Map(
  Array.from(DCS_PAIRS.matchAll(/(\d+)\/(\d+)/g)).flatMap(([, one, other]) => [
    [one, other],
    [other, one],
  ]),
);

export const DCS_CODES: readonly string[] = [...DCS_TWINS.keys()].sort();
