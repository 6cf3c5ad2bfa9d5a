/** constant + Σ weights[k]·x_bits[k], with integer weights on distinct bits. */
export interface Form {
  readonly constant: number;
  readonly bits: readonly number[];
  readonly weights: readonly number[];
}

export function bitForm(bit: number): Form {
  return { constant: 0, bits: [bit], weights: [1] };
}

export function constantForm(constant: number): Form {
  return { constant, bits: [], weights: [] };
}

export function sumOfForms(forms: readonly Form[]): Form {
  return forms.length === 1 ? forms[0] : combine(forms.map((form) => [1, form]));
}

/** a − b */
export function difference(a: Form, b: Form): Form {
  return combine([
    [1, a],
    [-1, b],
  ]);
}

export function largestWeight({ weights }: Form): number {
  return weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
}

/** constant + Σ scale·form */
export function combine(parts: readonly (readonly [scale: number, form: Form])[], constant: number = 0): Form {
  const merged = new Map<number, number>();
  for (const [scale, form] of parts) {
    constant += scale * form.constant;
    form.bits.forEach((bit, k) => merged.set(bit, (merged.get(bit) ?? 0) + scale * form.weights[k]));
  }
  const terms = [...merged].filter(([, weight]) => weight !== 0);
  return { constant, bits: terms.map(([bit]) => bit), weights: terms.map(([, weight]) => weight) };
}

/** constant + Σ weights[k]·x_(firstBit + k), leaving out zero weights. */
export function consecutive(firstBit: number, weights: readonly number[], constant: number = 0): Form {
  const bits: number[] = [];
  weights.forEach((weight, k) => {
    if (weight !== 0) bits.push(firstBit + k);
  });
  return { constant, bits, weights: weights.filter((weight) => weight !== 0) };
}

/** The number of set bits among `count` from `firstBit` on. */
export function population(firstBit: number, count: number): Form {
  return consecutive(firstBit, new Array<number>(count).fill(1));
}

export function oneMinus({ constant, bits, weights }: Form): Form {
  return { constant: 1 - constant, bits, weights: weights.map((weight) => -weight) };
}

/** The least value over all bit vectors, valid encodings or not. */
export function floorOf({ constant, weights }: Form): number {
  return weights.reduce((sum, weight) => sum + Math.min(weight, 0), constant);
}

export function ceilingOf({ constant, weights }: Form): number {
  return weights.reduce((sum, weight) => sum + Math.max(weight, 0), constant);
}

export function formAt({ constant, bits, weights }: Form, vector: Uint8Array): number {
  return bits.reduce((sum, bit, k) => sum + weights[k] * vector[bit], constant);
}

export function pairsAmong(count: number): number {
  return (count * (count - 1)) / 2;
}
