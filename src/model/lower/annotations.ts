import type { Call, Expression } from "../../flatzinc/syntax.js";
import type { EncodingName } from "../model.js";

const ENCODINGS: ReadonlyMap<Expression, EncodingName> = new Map([
  ["qubo_one_hot", "one-hot"],
  ["qubo_domain_wall", "domain-wall"],
  ["qubo_binary", "binary"],
]);

const LABELS = ["mzn_constraint_name", "constraint_name", "mzn_expression_name", "expression_name"];

export function isCall(expression: Expression): expression is Call {
  return typeof expression === "object" && expression.kind === "call";
}

/** The first operand of the annotation of that name. */
export function firstOperand(annotations: readonly Expression[], name: string): Expression | undefined {
  for (const annotation of annotations)
    if (isCall(annotation) && annotation.name === name) return annotation.operands[0];
  return undefined;
}

export function labelOf(annotations: readonly Expression[]): string | undefined {
  for (const name of LABELS) {
    const label = firstOperand(annotations, name);
    if (typeof label === "object" && label.kind === "text") return label.text;
  }
  return undefined;
}

/** The modeller's name for a variable, where FlatZinc has lost it. */
export function modelNameOf(annotations: readonly Expression[]): string | undefined {
  const name = firstOperand(annotations, "qubo_name");
  return typeof name === "object" && name.kind === "text" ? name.text : undefined;
}

export function encodingOf(annotations: readonly Expression[]): EncodingName | undefined {
  return ENCODINGS.get(annotations.find((annotation) => ENCODINGS.has(annotation)) ?? "");
}

export const COMPILER_PREFIX = "X_INTRODUCED_";

export function isCompilerName(name: string): boolean {
  return name.startsWith(COMPILER_PREFIX);
}
