import { Token, type CharStream, type Interval, type Lexer, type TokenStream } from "antlr4ng";

// ANTLR's own streams copy the text at four bytes a character, and keep every token. These two do neither.

/** The lexer caches its transitions up to this character, and the grammar treats all later ones alike. */
export const LAST_DISTINCT_CHARACTER = 256;

export class StringStream implements CharStream {
  index: number = 0;
  readonly size: number;

  constructor(
    readonly text: string,
    public name: string,
  ) {
    this.size = text.length;
  }

  LA(offset: number): number {
    const at = this.index + offset - 1;
    return at < this.size ? Math.min(this.text.charCodeAt(at), LAST_DISTINCT_CHARACTER) : Token.EOF;
  }

  consume(): void {
    this.index++;
  }

  seek(index: number): void {
    this.index = index;
  }

  reset(): void {
    this.index = 0;
  }

  mark(): number {
    return -1;
  }

  release(): void {}

  getTextFromRange(start: number, stop: number): string {
    return this.text.slice(start, stop + 1);
  }

  getTextFromInterval({ start, stop }: Interval): string {
    return this.getTextFromRange(start, stop);
  }

  getSourceName(): string {
    return this.name;
  }
}

/** Holds the last token and the next, which is all that an LL(1) parser looks at. */
export class TokenWindow implements TokenStream {
  index: number = 0;
  private last: Token | null = null;
  private next: Token;

  constructor(public tokenSource: Lexer) {
    this.next = tokenSource.nextToken();
  }

  LT(offset: number): Token | null {
    return offset === 1 ? this.next : offset === -1 ? this.last : outsideWindow();
  }

  LA(offset: number): number {
    return offset === 1 ? this.next.type : outsideWindow();
  }

  consume(): void {
    this.last = this.next;
    this.next = this.tokenSource.nextToken();
    this.index++;
  }

  get size(): number {
    return this.index + 1;
  }

  getSourceName(): string {
    return this.tokenSource.sourceName;
  }

  readonly mark: () => never = outsideWindow;
  readonly release: () => never = outsideWindow;
  readonly seek: () => never = outsideWindow;
  readonly get: () => never = outsideWindow;
  readonly getText: () => never = outsideWindow;
  readonly getTextFromInterval: () => never = outsideWindow;
  readonly getTextFromContext: () => never = outsideWindow;
  readonly getTextFromRange: () => never = outsideWindow;
  readonly setLine: () => never = outsideWindow;
  readonly setColumn: () => never = outsideWindow;
}

function outsideWindow(): never {
  throw new Error("The parser looked past one token: the grammar must stay LL(1).");
}
