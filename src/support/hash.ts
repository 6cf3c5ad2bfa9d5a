/** Of two 32-bit integers. The hashes of several pairs may be combined by XOR. */
export function hashPair(key: number, value: number): number {
  const word = Math.imul(key + 1, 0x9e3779b1) ^ Math.imul(value, 0x85ebca6b);
  const mixed = Math.imul(word ^ (word >>> 15), 0xc2b2ae35);
  return mixed ^ (mixed >>> 13);
}
