/** Adds a value to the first `count` of `sorted`, which rise. For a few values this is far quicker than sorting. */
export function insertInOrder(sorted: Float64Array, count: number, value: number): void {
  let at = count;
  for (; at > 0 && sorted[at - 1] > value; at--) sorted[at] = sorted[at - 1];
  sorted[at] = value;
}
