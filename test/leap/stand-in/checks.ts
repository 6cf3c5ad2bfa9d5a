/** An error reply. Unless it is `expected`, it shows that the client broke the protocol. */
export class Refusal extends Error {
  constructor(
    readonly code: number,
    message: string,
    readonly expected = false,
  ) {
    super(message);
  }
}

export function demand(condition: unknown, message: string, code = 400): asserts condition {
  if (!condition) throw new Refusal(code, message);
}

export function demandKeys(object: object, required: string[], optional: string[] = []) {
  for (const key of required) demand(key in object, `${key} is missing`);
  for (const key of Object.keys(object)) demand([...required, ...optional].includes(key), `${key} is unknown`);
}

export function demandWithin(value: number, [low, high]: number[], what: string) {
  demand(typeof value === "number" && value >= low && value <= high, `${what} ${value} is outside ${low}..${high}`);
}
