import { Token, type Lexer } from "antlr4ng";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CachedLexer } from "../../src/flatzinc/cached-lexer.js";
import { FlatZincLexer } from "../../src/flatzinc/generated/FlatZincLexer.js";
import { StringStream } from "../../src/flatzinc/streams.js";

const PIECES = [
  ...["var", "variable", "x1", "größe", "漢字", "'a b'", '"text"', "12", "-3", "1.5e3", "0x1F", "..", "::", ":", ";"],
  ...["[1, 2,\n3]", "[", "]", ",\n)", ",", "(", " ", "\n", "\r\n", "% note\n", "/* a\nb */"],
];

function tokensOf(lexer: Lexer) {
  lexer.removeErrorListeners();
  const tokens = [lexer.nextToken()];
  while (tokens.at(-1)!.type !== Token.EOF) tokens.push(lexer.nextToken());
  return tokens.map(({ type, text, line, column }) => ({ type, text, line, column }));
}

test("the cached lexer gives ANTLR's own tokens, at the same lines and columns", () => {
  const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }).map((pieces) => pieces.join(""));
  const property = fc.property(texts, (text) => {
    // The first run fills the cache that the second reads.
    const expected = tokensOf(new FlatZincLexer(new StringStream(text, "test.fzn")));
    expect(tokensOf(new CachedLexer(new StringStream(text, "test.fzn")))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
