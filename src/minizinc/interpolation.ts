// MiniZinc writes "\(x)" into the output model as format(x), which has lost x's enum and so prints a number. It keeps
// the enum for show(x), which means the same.

/** A comment, a quoted identifier, or one character that opens or closes something. */
const TOKEN = /%[^\n]*|\/\*[^]*?(?:\*\/|$)|'[^'\n]*'|[",()[\]{}]/g;
/** A string's text up to its end or its next interpolation. */
const STRING_PIECE = /((?:[^"\\\n]|\\[^(\n])*)("|\\\()?/y;

interface Scanned {
  readonly text: string;
  /** The position after it. */
  readonly end: number;
}

/** The files with no interpolation in the models among them. Undefined if there is none, or no enum. */
export function withEnumsShown(files: Readonly<Record<string, string>>): Record<string, string> | undefined {
  const models = Object.entries(files).filter(([name]) => !/\.(dzn|json)$/.test(name));
  const interpolating = models.filter(([, text]) => text.includes("\\("));
  if (interpolating.length === 0 || !models.some(([, text]) => /\benum\b/.test(text))) return undefined;
  return { ...files, ...Object.fromEntries(interpolating.map(([name, text]) => [name, withoutInterpolation(text)])) };
}

/** The model with each "a\(x)b" as ("a"++show(x)++"b"), on the same lines. */
export function withoutInterpolation(model: string): string {
  return scanCode(model, 0, false).text;
}

/** Within an interpolation, it ends after the closing parenthesis. */
function scanCode(model: string, start: number, isInterpolated: boolean): Scanned & { readonly isList: boolean } {
  const tokens = new RegExp(TOKEN);
  let [text, copied, depth, isList] = ["", start, 0, false];
  tokens.lastIndex = start;
  for (let token = tokens.exec(model); token; token = tokens.exec(model)) {
    if (token[0] === '"') {
      const string = scanString(model, token.index);
      // The name of a constraint or of an output section has to stay a literal.
      const isName = /::\s*$/.test(model.slice(copied, token.index).slice(-80));
      text += isName ? model.slice(copied, string.end) : model.slice(copied, token.index) + string.text;
      copied = tokens.lastIndex = string.end;
    } else if ("([{".includes(token[0])) depth++;
    else if (token[0] === ",") isList ||= depth === 0;
    else if (")]}".includes(token[0]) && --depth < 0 && isInterpolated)
      return { text: text + model.slice(copied, token.index), end: tokens.lastIndex, isList };
  }
  return { text: text + model.slice(copied), end: model.length, isList };
}

function scanString(model: string, quote: number): Scanned {
  const parts: string[] = [];
  for (let at = quote + 1; ;) {
    STRING_PIECE.lastIndex = at;
    const [whole, piece, closer] = STRING_PIECE.exec(model)!;
    at += whole.length;
    if (closer === undefined) return { text: model.slice(quote, at), end: at };
    parts.push(`"${piece}"`);
    if (closer === '"') return { text: parts.length === 1 ? parts[0] : `(${parts.join("++")})`, end: at };
    const { text, end, isList } = scanCode(model, at, true);
    // In older releases, "\(5, x)" gives a width.
    parts.push(isList ? `"\\(${text})"` : `show(${text})`);
    at = end;
  }
}
