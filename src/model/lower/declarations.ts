import type { Declaration, Range, ScalarType } from "../../flatzinc/syntax.js";
import { BOOLEAN, INTEGERS, subtract, type Domain } from "../domain.js";
import { encodingOf, firstOperand, isCompilerName, modelNameOf } from "./annotations.js";
import { ZERO, type Builder } from "./builder.js";
import { bool, demand, float, int, intSet, varBool, varFloat, varInt, varSet, type Parameter } from "./parameters.js";
import { sourceOf, UNNAMED, type Source } from "./paths.js";
import { choiceAmong } from "./real-arithmetic.js";
import type { Scope } from "./scope.js";
import { listElements, memberOf, newSet } from "./sets.js";
import {
  isKind,
  typeName,
  type ArrayValue,
  type FloatDeclaration,
  type FloatVariable,
  type Scalar,
  type Value,
} from "./values.js";

/** A declaration that is to be printed. */
export interface Shown {
  readonly declaration: Declaration;
  readonly value: Value;
  readonly dimensions: readonly Range[] | undefined;
}

const CONSTANT_TYPES: Readonly<Record<ScalarType, Parameter<unknown>>> = { bool, int, float, set: intSet };
const VARIABLE_TYPES: Readonly<Record<ScalarType, Parameter<unknown>>> = {
  bool: varBool,
  int: varInt,
  float: varFloat,
  set: varSet,
};

/** Makes the variables that declarations ask for, and gives them the modeller's names. */
export class Declarations {
  readonly floats: FloatDeclaration[] = [];
  readonly shown: Shown[] = [];
  /** The names made from paths. One that an array gives its entry is better. */
  private readonly provisional = new Set<string>();

  constructor(
    private readonly builder: Builder,
    private readonly scope: Scope,
    /** The user gave MiniZinc, and has never seen the names that the compiler made up. */
    private readonly isFlattened: boolean = false,
  ) {}

  add(declaration: Declaration): void {
    const { name, length, annotations, place } = declaration;
    const source = sourceOf(annotations);
    const known = modelNameOf(annotations) ?? this.provisionalName(name, source);
    const flat = { file: place.file, line: place.line, column: place.column, predicate: `domain of ${known}` };
    this.builder.origin = source ? { ...flat, ...source.place } : flat;
    const value = length === undefined ? this.scalar(declaration, known) : this.array(declaration, length);
    this.scope.bind(name, value);

    const stated = length === undefined ? undefined : this.statedDimensions(declaration, length);
    const dimensions = length === undefined ? undefined : (stated ?? [[1, length] as const]);
    if (stated || annotations.includes("output_var")) this.shown.push({ declaration, value, dimensions });

    const entries = isKind(value, "array") ? value.entries : [value];
    if (entries instanceof Float64Array) return;
    const encoding = encodingOf(annotations);
    entries.forEach((entry, at) => {
      if (encoding && isKind(entry, "int")) this.builder.variables[entry.variable].encoding = encoding;
      if (typeof entry === "object" && declaration.value !== undefined && !isCompilerName(name)) {
        this.rename(entry, dimensions ? `${name}[${indicesOf(at, dimensions).join(",")}]` : name);
      }
    });
  }

  private provisionalName(name: string, source: Source | undefined): string {
    const better = source?.name ?? (this.isFlattened ? UNNAMED : undefined);
    if (better === undefined || !isCompilerName(name)) return name;
    this.provisional.add(better);
    return better;
  }

  private scalar(declaration: Declaration, name: string): Scalar {
    if (declaration.value === undefined) return this.fresh(declaration, name);
    const value = this.scope.resolve(declaration.value);
    if (isKind(value, "array")) return this.builder.fail(`${declaration.name} is no array, but its value is one`);
    return this.assigned(declaration, value);
  }

  private array(declaration: Declaration, length: number): ArrayValue {
    const { builder } = this;
    const { name, type, domain } = declaration;
    const conversions = new Map<object, unknown>();
    if (declaration.value === undefined) {
      builder.reserve(length);
      const dimensions = this.statedDimensions(declaration, length) ?? [[1, length]];
      const entries = Array.from({ length }, (_, at) =>
        this.fresh(declaration, `${name}[${indicesOf(at, dimensions).join(",")}]`),
      );
      return { kind: "array", entries, conversions };
    }
    const value = this.scope.resolve(declaration.value);
    if (!isKind(value, "array")) return builder.fail(`${name} must be an array, not ${typeName(value)}`);
    if (value.entries.length !== length) {
      builder.fail(`${name} is declared with ${length} entries, but has ${value.entries.length}`);
    }
    const isChecked = type === undefined || (type === "int" && !domain && value.entries instanceof Float64Array);
    const entries = isChecked
      ? value.entries
      : Array.from(value.entries as ArrayLike<Scalar>, (entry) => this.assigned(declaration, entry));
    return { kind: "array", entries, conversions };
  }

  private fresh(declaration: Declaration, name: string): Scalar {
    const { builder } = this;
    const { type, isVariable, domain, annotations } = declaration;
    if (!isVariable) builder.fail(`the parameter ${declaration.name} has no value`);
    const introduced = annotations.includes("var_is_introduced");
    switch (type) {
      case "bool":
        return { kind: "bool", variable: builder.variable(name, BOOLEAN, introduced) };
      case "set":
        if (!domain) builder.fail(`the set variable ${name} has no bounds. Declare it as in: var set of 1..9: ${name}`);
        return newSet(builder, name, this.integerDomain(declaration), introduced);
      case "float": {
        const real = domain && choiceAmong(builder, name, domain.ranges);
        const variable: FloatVariable = { kind: "floatVariable", name, real };
        this.floats.push({ variable, ranges: domain?.ranges, origin: builder.origin });
        return variable;
      }
      default:
        return { kind: "int", variable: builder.variable(name, this.integerDomain(declaration), introduced) };
    }
  }

  /** Checks a value against the declared type, and holds it to the declared domain. */
  private assigned(declaration: Declaration, value: Scalar): Scalar {
    const { builder } = this;
    const { name, type = "int", isVariable, domain } = declaration;
    const isConstant = CONSTANT_TYPES[type].convert(value, builder) !== undefined;
    const types = isVariable ? VARIABLE_TYPES : CONSTANT_TYPES;
    if (!isConstant) demand(types[type], value, builder, `the value of ${name}`);
    if (domain && type === "int") builder.restrict(varInt.convert(value, builder)!, this.integerDomain(declaration));
    if (domain && type === "set") {
      const set = varSet.convert(value, builder)!;
      const excluded = listElements(builder, subtract(set.universe, this.integerDomain(declaration)));
      for (const element of excluded) builder.restrict(memberOf(builder, set, element), ZERO);
    }
    if (domain && type === "float") {
      this.floats.push({ variable: varFloat.convert(value, builder)!, ranges: domain.ranges, origin: builder.origin });
    }
    return type === "float" && typeof value === "number" ? { kind: "float", value } : value;
  }

  private integerDomain({ name, domain }: Declaration): Domain {
    return domain
      ? (intSet.convert(domain, this.builder) ?? this.builder.fail(`the domain of ${name} must hold integers`))
      : INTEGERS;
  }

  private statedDimensions({ name, annotations }: Declaration, length: number): Range[] | undefined {
    const stated = firstOperand(annotations, "output_array");
    if (stated === undefined) return undefined;
    const malformed = (): never =>
      this.builder.fail(`the output_array of ${name} must list ranges that span its ${length} entries`);
    const sets = this.scope.resolve(stated);
    if (!isKind(sets, "array") || sets.entries.length === 0) return malformed();
    const dimensions = Array.from(sets.entries as ArrayLike<Scalar>, (set): Range =>
      isKind(set, "intSet") && set.ranges.length <= 1 ? (set.ranges[0] ?? [1, 0]) : malformed(),
    );
    const size = dimensions.reduce((product, [low, high]) => product * Math.max(0, high - low + 1), 1);
    return size === length && dimensions.flat().every(Number.isFinite) ? dimensions : malformed();
  }

  /** Replaces a name that the compiler made up. */
  private rename(entry: Scalar, name: string): void {
    const { variables } = this.builder;
    const isMadeUp = (present: string): boolean => isCompilerName(present) || this.provisional.has(present);
    const claim = (variable: number, prefix: string): void => {
      if (isMadeUp(variables[variable].name.slice(prefix.length))) variables[variable].name = prefix + name;
    };
    if (isKind(entry, "int") || isKind(entry, "bool")) claim(entry.variable, "");
    if (isKind(entry, "set")) entry.members?.forEach((variable, element) => claim(variable, `${element} in `));
    if (isKind(entry, "floatVariable") && isMadeUp(entry.name)) entry.name = name;
  }
}

/** The indices of the entry at a position, in row-major order. */
function indicesOf(position: number, dimensions: readonly Range[]): number[] {
  const indices: number[] = [];
  for (const [low, high] of dimensions.toReversed()) {
    indices.unshift(low + (position % (high - low + 1)));
    position = Math.floor(position / (high - low + 1));
  }
  return indices;
}
