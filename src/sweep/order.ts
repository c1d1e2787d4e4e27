const DIGIT = 2 ** 14;
/** Up to this many keys, the engine's own sort is done before a table of digits has been set up. */
const FEW = 2 ** 12;

/** The indices of whole-number `keys` in rising order of key, equal keys keeping their order. A radix sort. */
export function orderBy(keys: ArrayLike<number>): Int32Array {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < keys.length; i++) {
    least = Math.min(least, keys[i]);
    most = Math.max(most, keys[i]);
  }
  if (keys.length <= FEW && (most - least) * FEW < 2 ** 52) return orderOfFew(keys, least);

  let order: Int32Array | undefined;
  for (let unit = 1; !order || unit <= most - least; unit *= DIGIT) {
    const scale = 1 / unit;
    const next = new Int32Array(DIGIT + 1);
    const sorted = new Int32Array(keys.length);
    for (let i = 0; i < keys.length; i++) next[(((keys[i] - least) * scale) & (DIGIT - 1)) + 1]++;
    for (let digit = 1; digit < DIGIT; digit++) next[digit] += next[digit - 1];
    for (let i = 0; i < keys.length; i++) {
      const index = order ? order[i] : i;
      sorted[next[((keys[index] - least) * scale) & (DIGIT - 1)]++] = index;
    }
    order = sorted;
  }
  return order;
}

/** Each key carries its index in its lowest bits. */
function orderOfFew(keys: ArrayLike<number>, least: number): Int32Array {
  const packed = new Float64Array(keys.length);
  for (let i = 0; i < keys.length; i++) packed[i] = (keys[i] - least) * FEW + i;
  const order = new Int32Array(packed.sort());
  for (let k = 0; k < order.length; k++) order[k] &= FEW - 1;
  return order;
}

/** How many of the rising `values` are below `limit`. */
export function countBelow(values: ArrayLike<number>, limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
