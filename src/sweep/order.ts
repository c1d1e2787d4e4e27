const DIGIT = 2 ** 14;

/** The indices of whole-number `keys` in rising order of key, equal keys keeping their order. A radix sort. */
export function orderBy(keys: Float64Array): Int32Array {
  let order = new Int32Array(keys.length);
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < keys.length; i++) {
    order[i] = i;
    least = Math.min(least, keys[i]);
    most = Math.max(most, keys[i]);
  }
  if (keys.length < 200) return order.sort((a, b) => keys[a] - keys[b] || a - b);

  let sorted = new Int32Array(keys.length);
  for (let unit = 1; unit <= most - least; unit *= DIGIT) {
    const scale = 1 / unit;
    const next = new Int32Array(DIGIT + 1);
    for (let i = 0; i < keys.length; i++) next[(((keys[i] - least) * scale) & (DIGIT - 1)) + 1]++;
    for (let digit = 1; digit < DIGIT; digit++) next[digit] += next[digit - 1];
    for (let i = 0; i < keys.length; i++) sorted[next[((keys[order[i]] - least) * scale) & (DIGIT - 1)]++] = order[i];
    [order, sorted] = [sorted, order];
  }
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
