/**
 * `column[order[k]]` for every k. Fetching one column at a time, in a loop that does nothing else, lets the cache misses
 * overlap: with a million visits that is several times quicker than fetching each row's fields together.
 */
export function gather(column: ArrayLike<number>, order: Int32Array): Int32Array {
  const result = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) result[k] = column[order[k]];
  return result;
}
