import { DefaultErrorStrategy, Token, type Parser, type ParserRuleContext } from "antlr4ng";
import { QuboError, type Place } from "../support/errors.js";
import { CachedLexer } from "./cached-lexer.js";
import { FlatZincLexer } from "./generated/FlatZincLexer.js";
import { FlatZincParser } from "./generated/FlatZincParser.js";
import { StringStream, TokenWindow } from "./streams.js";
import { excerpt, MAX_NESTING, MAX_NODES, nestedTooDeeply, tooMany } from "./syntax.js";

export function placeOf(token: Token): Place {
  return { file: token.inputStream!.name, line: token.line, column: token.column + 1 };
}

/** The generated parser, made to build no tree, to stop at the first fault and to limit the size of an item. */
export class StrictParser extends FlatZincParser {
  private depth = 0;
  private expressions = 0;

  constructor(text: string, file: string) {
    super(new TokenWindow(new StrictLexer(new StringStream(text, file))));
    this.buildParseTrees = false;
    this.errorHandler = new FailAtOnce();
  }

  override enterRule(context: ParserRuleContext, state: number, rule: number): void {
    super.enterRule(context, state, rule);
    if (++this.depth > MAX_NESTING) throw nestedTooDeeply(placeOf(this.getCurrentToken()));
    if (rule === FlatZincParser.RULE_item) this.expressions = 0;
    if (rule === FlatZincParser.RULE_expression && ++this.expressions > MAX_NODES) {
      throw tooMany("expressions in one item", MAX_NODES, placeOf(this.getCurrentToken()));
    }
  }

  override exitRule(): void {
    this.depth--;
    super.exitRule();
  }
}

const UNCLOSED: Readonly<Record<string, string>> = { '"': "string", "'": "quoted name", "/*": "comment" };

class StrictLexer extends CachedLexer {
  override notifyListeners(): never {
    const start = this.inputStream.getTextFromRange(this.tokenStartCharIndex, this.tokenStartCharIndex + 1);
    const unclosed = UNCLOSED[start] ?? UNCLOSED[start[0]];
    const cause = unclosed ? `this ${unclosed} is never closed` : `unexpected character ${excerpt(start[0])}`;
    const place = { file: this.sourceName, line: this.currentTokenStartLine, column: this.currentTokenColumn + 1 };
    throw new QuboError(`syntax error: ${cause}`, place);
  }
}

class FailAtOnce extends DefaultErrorStrategy {
  override sync(): void {}

  override reportMatch(): void {}

  override recoverInline(parser: Parser): never {
    this.reportError(parser);
  }

  override reportError(parser: Parser): never {
    const found = parser.getCurrentToken();
    const shown = found.type === Token.EOF ? "the end of the file" : excerpt(found.text!);
    throw new QuboError(`syntax error: expected ${describeExpected(parser)}, but found ${shown}`, placeOf(found));
  }
}

const TOKEN_NAMES: Readonly<Record<number, string>> = {
  [Token.EOF]: "the end of the file after the solve item",
  [FlatZincLexer.CLOSE_PARENTHESIS]: "')'",
  [FlatZincLexer.CLOSE_BRACKET]: "']'",
  [FlatZincLexer.CLOSE_BRACE]: "'}'",
  [FlatZincLexer.IDENTIFIER]: "a name",
  [FlatZincLexer.INTEGER]: "an integer",
  [FlatZincLexer.FLOAT]: "a float",
  [FlatZincLexer.INFINITY]: "'infinity'",
};

/** What to call a rule that could start in too many ways to list. */
const RULE_NAMES: Readonly<Record<number, string>> = {
  [FlatZincParser.RULE_item]: "a declaration, a constraint or the solve item",
  [FlatZincParser.RULE_typeInstance]: "a type",
  [FlatZincParser.RULE_expression]: "a value",
};

function describeExpected(parser: Parser): string {
  const types = parser.getExpectedTokens().toArray();
  const rule = RULE_NAMES[parser.context!.ruleIndex];
  if (rule && types.length > 3) return rule;
  return types.map((type) => TOKEN_NAMES[type] ?? parser.vocabulary.getDisplayName(type)).join(" or ");
}
