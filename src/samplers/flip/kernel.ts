import compile from "watr/compile";

/**
 * One Metropolis sweep, in WebAssembly for its SIMD. All arguments but the temperature are byte addresses or sizes.
 *
 * Flipping bit i changes the energy by sign[i]·field[i], where the sign is +1 for a 0 and −1 for a 1. The flip is
 * taken if that is below temperature·noise[i]. With noise = −ln(uniform) this is Metropolis's rule, with no `exp`
 * or branch for each proposal, so four hopeless flips are passed over at once.
 *
 * A bit's row is four int32: its values, their end, its targets, and whether it is dense. A sparse row's targets
 * list the fields that it adds to. A dense row adds to consecutive fields from the target on, four at a time.
 */
const SOURCE = `(module
  (import "lattice" "memory" (memory 1))
  (func (export "sweep")
    (param $size i32) (param $signs i32) (param $fields i32) (param $noise i32) (param $rows i32) (param $temperature f64)
    (result f64 f64)
    (local $at i32) (local $taken i32) (local $row i32) (local $value i32) (local $end i32) (local $target i32)
    (local $field i32) (local $sign f64) (local $change f64) (local $updates f64) (local $pair v128)

    (block $swept (loop $scan
      (br_if $swept (i32.ge_u (local.get $at) (local.get $size)))
      (local.set $taken (i32.or ${acceptedPair(0)} (i32.shl ${acceptedPair(16)} (i32.const 2))))
      (if (i32.eqz (local.get $taken)) (then ${advance("$at", 32)} (br $scan)))

      ;; Only the first of the four is flipped, since that changes the fields of the others.
      (local.set $at (i32.add (local.get $at) (i32.shl (i32.ctz (local.get $taken)) (i32.const 3))))
      (local.set $sign (f64.load ${entry("$signs")}))
      (f64.store ${entry("$signs")} (f64.neg (local.get $sign)))
      (local.set $change (f64.add (local.get $change) (f64.mul (local.get $sign) (f64.load ${entry("$fields")}))))

      (local.set $row (i32.add ${entry("$rows")} (local.get $at)))
      (local.set $value (i32.load (local.get $row)))
      (local.set $end (i32.load offset=4 (local.get $row)))
      (local.set $target (i32.load offset=8 (local.get $row)))
      (local.set $updates (f64.add (local.get $updates)
        (f64.convert_i32_s (i32.shr_u (i32.sub (local.get $end) (local.get $value)) (i32.const 3)))))
      ${advance("$at", 8)}
      (br_if $scan (i32.eq (local.get $value) (local.get $end)))

      (if (i32.load offset=12 (local.get $row))
        (then
          (local.set $pair (f64x2.splat (local.get $sign)))
          (loop $dense
            ${addToPair(0)} ${addToPair(16)} ${advance("$target", 32)} ${advance("$value", 32)}
            (br_if $dense (i32.lt_u (local.get $value) (local.get $end)))))
        (else
          (loop $sparse
            (local.set $field (i32.load (local.get $target)))
            (f64.store (local.get $field)
              (f64.add (f64.load (local.get $field)) (f64.mul (local.get $sign) (f64.load (local.get $value)))))
            ${advance("$target", 4)} ${advance("$value", 8)}
            (br_if $sparse (i32.lt_u (local.get $value) (local.get $end))))))
      (br $scan)))
    (local.get $change) (local.get $updates)))`;

/** The address of the current bit's entry in an array of float64. */
function entry(array: string): string {
  return `(i32.add (local.get ${array}) (local.get $at))`;
}

function advance(address: string, bytes: number): string {
  return `(local.set ${address} (i32.add (local.get ${address}) (i32.const ${bytes})))`;
}

/** A mask of which of two bits would flip. */
function acceptedPair(offset: number): string {
  const load = (array: string): string => `(v128.load offset=${offset} ${entry(array)})`;
  return `(i64x2.bitmask (f64x2.lt
    (f64x2.mul ${load("$signs")} ${load("$fields")})
    (f64x2.mul (f64x2.splat (local.get $temperature)) ${load("$noise")})))`;
}

/** Two fields += sign·values */
function addToPair(offset: number): string {
  const load = (address: string): string => `(v128.load offset=${offset} (local.get ${address}))`;
  return `(v128.store offset=${offset} (local.get $target)
    (f64x2.add ${load("$target")} (f64x2.mul (local.get $pair) ${load("$value")})))`;
}

/** How many entries past its end the kernel may touch in an array. */
export const LANES = 4;

export type Sweep = (
  size: number,
  signs: number,
  fields: number,
  noise: number,
  rows: number,
  temperature: number,
) => [energyChange: number, fieldUpdates: number];

let compiled: WebAssembly.Module | undefined;

export function sweepOver(memory: WebAssembly.Memory): Sweep {
  compiled ??= new WebAssembly.Module(compile(SOURCE));
  return new WebAssembly.Instance(compiled, { lattice: { memory } }).exports.sweep as Sweep;
}
