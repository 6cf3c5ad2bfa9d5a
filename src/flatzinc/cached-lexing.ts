import { ATNSimulator, LexerATNSimulator, type CharStream, type DFAState } from "antlr4ng";

const LINE_FEED = 10;

/**
 * Matches a token by the transitions that ANTLR has cached, and leaves it to ANTLR if one is missing. Its own loop
 * makes an object for each character at which a token could end.
 */
export class CachedLexing extends LexerATNSimulator {
  override match(input: CharStream, mode: number): number {
    const start = input.index;
    let state: DFAState | undefined = this.decisionToDFA[mode].s0;
    let accepted: DFAState | undefined;
    let length = 0;
    let isOneLine = true;
    const { ERROR } = ATNSimulator;
    for (let read = 1; state !== ERROR; read++) {
      const character = input.LA(read);
      state = character < 0 ? undefined : state?.edges[character];
      if (state === undefined) return super.match(input, mode);
      if (character === LINE_FEED && state !== ERROR) isOneLine = false;
      if (!state.isAcceptState) continue;
      accepted = state;
      length = read;
    }
    if (accepted === undefined) return super.match(input, mode);
    this.startIndex = start;
    if (isOneLine) {
      this.column += length;
      input.seek(start + length);
    } else for (; length > 0; length--) this.consume(input);
    accepted.lexerActionExecutor?.execute(this.recognizer!, input, start);
    return accepted.prediction;
  }
}
