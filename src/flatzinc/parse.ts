import { Token } from "antlr4ng";
import { QuboError } from "../support/errors.js";
import {
  FlatZincParser,
  type ExpressionContext,
  type ItemContext,
  type NumbersContext,
  type TypeInstanceContext,
} from "./generated/FlatZincParser.js";
import { boundOf, integersOf, numberOf, textOf } from "./literals.js";
import { placeOf, StrictParser } from "./strict-parser.js";
import type { ConstraintItem, Declaration, Expression, Item, ScalarType, SetLiteral, SolveItem } from "./syntax.js";

/** The items of a FlatZinc file, parsed one at a time. The last is the solve item. Predicate items are left out. */
export function* parseFlatZinc(text: string, file: string): Generator<Item> {
  const parser = new StrictParser(text, file);
  while (parser.getCurrentToken().type !== Token.EOF) {
    const item = parser.item();
    if (item._declared) yield declarationOf(item);
    if (item._constraint) yield constraintOf(item);
    if (item._solve) return yield solveOf(item);
  }
  const cause = parser.tokenStream.index === 0 ? "the file is empty" : "the file ends without a solve item";
  throw new QuboError(cause, placeOf(parser.getCurrentToken()));
}

function declarationOf({ _declared, _name, _annotations, _value }: ItemContext): Declaration {
  const declared = _declared!;
  const domain = declared._domain && setOf(declared._domain, true);
  return {
    kind: "declaration",
    place: placeOf(_name!),
    name: _name!.text!,
    type: typeOf(declared, domain),
    isVariable: Boolean(declared._variable),
    domain,
    length: lengthOf(declared),
    value: _value && expressionOf(_value),
    annotations: _annotations.map(expressionOf),
  };
}

function typeOf({ _base, _set_, start }: TypeInstanceContext, domain: SetLiteral | undefined): ScalarType {
  const base = (_base?.text as ScalarType | undefined) ?? (domain?.kind === "floatSet" ? "float" : "int");
  if (_set_ && base !== "int") throw new QuboError(`a set must be of int, not of ${base}`, placeOf(start!));
  return _set_ ? "set" : base;
}

function lengthOf({ _array, _indexSet, _moreIndices }: TypeInstanceContext): number | undefined {
  if (!_array) return undefined;
  const { _low, _high } = _indexSet ?? {};
  if (_moreIndices || _low?.type !== FlatZincParser.INTEGER || _high?.type !== _low.type || numberOf(_low) !== 1) {
    throw new QuboError("an array in FlatZinc must have one index set, 1..n", placeOf(_array));
  }
  return Math.max(0, numberOf(_high));
}

function constraintOf({ _name, _operands, _annotations }: ItemContext): ConstraintItem {
  return {
    kind: "constraint",
    place: placeOf(_name!),
    name: _name!.text!,
    operands: _operands.map(expressionOf),
    annotations: _annotations.map(expressionOf),
  };
}

function solveOf({ start, _direction, _objective, _annotations }: ItemContext): SolveItem {
  return {
    kind: "solve",
    place: placeOf(start!),
    goal: _objective && { maximize: _direction!.text === "maximize", objective: expressionOf(_objective) },
    annotations: _annotations.map(expressionOf),
  };
}

function expressionOf({ _name, _call, _subscript, _literal, _numeric, _entries }: ExpressionContext): Expression {
  if (_name) {
    const name = _name.text!;
    if (_call) return { kind: "call", name, operands: _entries.map(expressionOf) };
    return _subscript ? { kind: "subscript", name, index: indexOf(_subscript) } : name;
  }
  if (_numeric) return numericOf(_numeric);
  return _literal ? literalOf(_literal) : { kind: "array", entries: _entries.map(expressionOf) };
}

function indexOf(token: Token): number {
  if (token.type === FlatZincParser.INTEGER) return numberOf(token);
  const indices = integersOf(token);
  if (indices.length > 1) throw new QuboError("an array in FlatZinc takes one index", placeOf(token));
  return indices[0];
}

function literalOf(token: Token): Expression {
  if (token.type === FlatZincParser.INTEGER_ARRAY) return { kind: "integers", values: integersOf(token) };
  return token.type === FlatZincParser.STRING ? { kind: "text", text: textOf(token) } : token.text === "true";
}

function numericOf(context: NumbersContext): Expression {
  const { _low, _high } = context;
  if (!_low || _high) return setOf(context);
  return _low.type === FlatZincParser.INTEGER ? numberOf(_low) : { kind: "float", value: numberOf(_low) };
}

function setOf({ _low, _high, _members }: NumbersContext, isDomain: boolean = false): SetLiteral {
  if (_low && !_high) throw new QuboError("syntax error: expected a range, but found one number", placeOf(_low));
  const pairs = _low && _high ? [[_low, _high]] : _members.map((member) => [member, member]);
  const isFloat = pairs.some((pair) => pair.some((end) => end.type === FlatZincParser.FLOAT));
  const endOf = isDomain && _high ? boundOf : numberOf;
  return {
    kind: isFloat ? "floatSet" : "intSet",
    ranges: pairs.map(([low, high]) => [endOf(low, -1), endOf(high, 1)]),
  };
}
