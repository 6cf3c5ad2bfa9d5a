import { realpathSync, statSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, posix, relative, resolve } from "node:path";
import { QuboError } from "../support/errors.js";
import { displayName, readText, type Warn } from "../support/text.js";
import { plainJson } from "./json-data.js";

// MiniZinc is given copies of the user's files, in a mirror of their folders. The WebAssembly build sees no disk, and
// neither build reads UTF-16 or Windows-1252.

export interface SourceOptions {
  /** Assignments such as `n = 8`. */
  readonly data?: readonly string[];
  /** More folders to search for included files. */
  readonly searchDirs?: readonly string[];
  /** Hears of the first file whose encoding had to be guessed. */
  readonly onWarning?: Warn;
  /** The model that "-" stands for, in place of standard input. */
  readonly text?: string;
}

export interface Sources {
  /** The first model, as the user named it. */
  readonly model: string;
  /** MiniZinc's arguments that name the copies. */
  readonly args: readonly string[];
  readonly files: Readonly<Record<string, string>>;
  /** The user's name for each copy. */
  readonly names: ReadonlyMap<string, string>;
}

export const MIRROR = "qubo-ts-sources";
const STANDARD_INPUT = "standard-input.mzn";
const GIVEN_TEXT = "<model>";

/** An include item, or a comment or string, within which there can be none. */
const INCLUDE =
  /%[^\n]*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"|\b(include(?:\s|%[^\n]*\n|\/\*[^]*?\*\/)*)"([^"\n]*)"/g;

/** Reads models (.mzn), data (.dzn, .json) and all that the models include. "-" is MiniZinc on standard input. */
export function gatherSources(
  paths: readonly string[],
  { data = [], searchDirs = [], onWarning, text }: SourceOptions = {},
): Sources {
  const stray = paths.find((path) => ![".mzn", ".dzn", ".json"].includes(extensionOf(path)));
  if (stray !== undefined) {
    throw new QuboError("with a MiniZinc model, a file's name must end in .mzn, .dzn or .json", { file: stray });
  }
  const model = paths.find((path) => extensionOf(path) === ".mzn" && !/\.mzc\.mzn$/i.test(path));
  if (model === undefined) throw new QuboError("there is data but no model: name a .mzn file too");
  const missing = searchDirs.find((folder) => kindOf(folder) !== "folder");
  if (missing !== undefined) throw new QuboError("no such folder to search for included files", { file: missing });

  const mirror = new Mirror(
    searchDirs.map((folder) => realpathSync(folder)),
    onWarning,
    text,
  );
  const args = [
    ...paths.map((path) => mirror.addNamed(path)),
    ...mirror.searchDirs.flatMap((folder) => ["-I", mirrored(folder)]),
    ...data.flatMap((assignments) => ["-D", assignments]),
  ];
  // To MiniZinc an empty model is valid and has one solution, which would hide a failed download or pipe.
  if (!mirror.hasModelText) throw new QuboError("the file is empty", { file: mirror.nameOf(model) });
  return { model: text === undefined ? model : GIVEN_TEXT, args, files: mirror.files, names: mirror.names };
}

class Mirror {
  readonly files: Record<string, string> = {};
  readonly names = new Map<string, string>();
  hasModelText = false;

  constructor(
    readonly searchDirs: readonly string[],
    private onWarning: Warn | undefined,
    private readonly given: string | undefined,
  ) {
    // An empty folder would not be mirrored.
    for (const folder of searchDirs) this.files[`${mirrored(folder)}/.keep`] = "";
  }

  nameOf(path: string): string {
    return path === "-" && this.given !== undefined ? GIVEN_TEXT : displayName(path);
  }

  /** Copies a file that the user named, and returns the copy's path. */
  addNamed(path: string): string {
    const text = this.read(path);
    const real = path === "-" ? resolve(STANDARD_INPUT) : realOrResolved(path);
    // MiniZinc tells a file's kind by an extension in lower case.
    const copy = mirrored(
      join(dirname(real), basename(real, extname(real)) + (/\.mzc$/i.test(path) ? ".mzc" : "") + extensionOf(path)),
    );
    this.names.set(copy, this.nameOf(path));
    const isModel = extensionOf(path) === ".mzn";
    this.hasModelText ||= isModel && /\S/.test(text);
    if (isModel) this.files[copy] = this.followIncludes(text, real, copy);
    else this.files[copy] = extensionOf(path) === ".json" ? plainJson(text) : text;
    return copy;
  }

  private addIncluded(path: string, copy: string): void {
    if (this.names.has(copy) || !copy.startsWith(MIRROR) || kindOf(path) !== "file") return;
    const name = relative(".", path);
    this.names.set(copy, name);
    this.files[copy] = this.followIncludes(this.read(name), realpathSync(path), copy);
  }

  /** Copies every file that an include could mean, and leaves the choice to MiniZinc. Absolute paths are rewritten. */
  private followIncludes(text: string, real: string, copy: string): string {
    return text.replace(INCLUDE, (whole, keyword: string | undefined, literal: string) => {
      if (keyword === undefined) return whole;
      const name = literal.replaceAll("\\\\", "/");
      if (isAbsolute(name)) {
        if (kindOf(name) !== "file") return whole;
        const target = realpathSync(name);
        this.addIncluded(target, mirrored(target));
        return `${keyword}"./${posix.relative(posix.dirname(copy), mirrored(target))}"`;
      }
      this.addIncluded(join(dirname(real), name), posix.join(posix.dirname(copy), name));
      for (const folder of this.searchDirs) this.addIncluded(join(folder, name), mirrored(join(folder, name)));
      return `${keyword}"${name}"`;
    });
  }

  /** MiniZinc knows no line end but LF, so after a lone CR a comment would swallow the rest of the file. */
  private read(path: string): string {
    const warn: Warn = (text) => {
      this.onWarning?.(text);
      this.onWarning = undefined;
    };
    return ((path === "-" ? this.given : undefined) ?? readText(path, warn)).replace(/\r\n?/g, "\n");
  }
}

function extensionOf(path: string): string {
  const extension = path === "-" ? ".mzn" : extname(path).toLowerCase();
  return extension === ".mzc" ? ".mzn" : extension;
}

function mirrored(absolute: string): string {
  const portable = process.platform === "win32" ? absolute.replace(":", "").replaceAll("\\", "/") : absolute;
  return posix.join(MIRROR, portable);
}

/** A named pipe may have no real path. */
function realOrResolved(path: string): string {
  return kindOf(path) === "file" ? realpathSync(path) : resolve(path);
}

function kindOf(path: string): "file" | "folder" | undefined {
  try {
    const status = statSync(path);
    return status.isFile() ? "file" : status.isDirectory() ? "folder" : undefined;
  } catch {
    return undefined;
  }
}
