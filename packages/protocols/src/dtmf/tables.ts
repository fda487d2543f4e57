// ITU-T Q.23: a key sends the tone of its row and the tone of its column together.
export const ROWS_HZ: readonly number[] = [697, 770, 852, 941];
export const COLUMNS_HZ: readonly number[] = [1209, 1336, 1477, 1633];

/** Row after row. */
export const KEYS = '123A456B789C*0#D';

/** The two tones of the key at this position in `KEYS`. */
export function tonesOfKey(key: number): [rowHz: number, columnHz: number] {
  return [ROWS_HZ[key >> 2], COLUMNS_HZ[key & 3]];
}
