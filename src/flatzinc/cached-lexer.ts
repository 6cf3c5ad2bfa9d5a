import { ATNSimulator, Token, type DFAState, type TokenSource } from "antlr4ng";
import { FlatZincLexer } from "./generated/FlatZincLexer.js";
import { LAST_DISTINCT_CHARACTER, type StringStream } from "./streams.js";

const LINE_FEED = 10;

/** A third of the size of ANTLR's own token. */
class SmallToken implements Token {
  declare readonly type: number;
  declare readonly start: number;
  declare readonly stop: number;
  declare readonly line: number;
  declare readonly column: number;
  declare readonly inputStream: StringStream;

  constructor(input: StringStream, type: number, start: number, stop: number, line: number, column: number) {
    this.inputStream = input;
    this.type = type;
    this.start = start;
    this.stop = stop;
    this.line = line;
    this.column = column;
  }

  get text(): string {
    return this.inputStream.getTextFromRange(this.start, this.stop);
  }

  get channel(): number {
    return Token.DEFAULT_CHANNEL;
  }

  get tokenIndex(): number {
    return -1;
  }

  get tokenSource(): TokenSource | null {
    return null;
  }
}

/**
 * Matches a token by the transitions that ANTLR has cached, and leaves it to ANTLR if one is missing. ANTLR's own loop
 * makes an object for each character at which a token could end.
 */
export class CachedLexer extends FlatZincLexer {
  /** Of the last match. */
  private end = 0;
  private hasLineFeed = false;

  constructor(private readonly source: StringStream) {
    super(source);
  }

  override nextToken(): Token {
    const { source, interpreter } = this;
    for (;;) {
      const start = source.index;
      const accepted = this.matchFrom(start);
      if (!accepted) return super.nextToken();
      const { line, column } = interpreter;
      source.index = this.end;
      interpreter.column += this.end - start;
      if (this.hasLineFeed) this.countLines(start);
      // The grammar's only action is to skip.
      if (!accepted.lexerActionExecutor)
        return new SmallToken(source, accepted.prediction, start, this.end - 1, line, column);
    }
  }

  /** The state in which the longest token ends. Undefined if a transition is missing, or the text ends. */
  private matchFrom(start: number): DFAState | undefined {
    const { text } = this.source;
    const { ERROR } = ATNSimulator;
    let state: DFAState | undefined = this.interpreter.decisionToDFA[this.mode].s0;
    let accepted: DFAState | undefined;
    let end = start;
    let firstLineFeed = text.length;
    for (let at = start; state !== undefined && at < text.length; at++) {
      const character = text.charCodeAt(at);
      state = state.edges[character < LAST_DISTINCT_CHARACTER ? character : LAST_DISTINCT_CHARACTER];
      if (state === ERROR) {
        this.end = end;
        this.hasLineFeed = firstLineFeed < end;
        return accepted;
      }
      if (character === LINE_FEED && at < firstLineFeed) firstLineFeed = at;
      if (!state?.isAcceptState) continue;
      accepted = state;
      end = at + 1;
    }
    return undefined;
  }

  private countLines(start: number): void {
    const { source, interpreter, end } = this;
    for (let at = start; at < end; at++) {
      if (source.text.charCodeAt(at) !== LINE_FEED) continue;
      interpreter.line++;
      interpreter.column = end - at - 1;
    }
  }
}
