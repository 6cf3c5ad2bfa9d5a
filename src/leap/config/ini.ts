import { QuboError } from "../../support/errors.js";

/** Values by lower-case key, by section, in the order of the file. */
export type Sections = Map<string, Map<string, string>>;

/** The section that all others inherit from. It alone may be opened twice. */
export const SHARED_SECTION = "defaults";

/** Reads the dialect of Python's configparser. No message quotes the file, since any line may hold a token. */
export function parseIni(text: string, file: string): Sections {
  const sections: Sections = new Map();
  let section: Map<string, string> | undefined;
  let open: { key: string; indent: number; gap: string } | undefined;

  text.split(/\r\n|\r|\n/).forEach((line, index) => {
    const fault = (cause: string): QuboError => new QuboError(cause, { file, line: index + 1 });
    const content = line.trim();
    const indent = line.search(/\S/);
    if (content.startsWith("#") || content.startsWith(";")) return;
    if (content === "") {
      if (open) open.gap += "\n";
      return;
    }
    if (section && open && indent > open.indent) {
      section.set(open.key, section.get(open.key) + open.gap + content);
      open.gap = "\n";
      return;
    }
    const name = /^\[(.+)\]/.exec(content)?.[1];
    if (name !== undefined) {
      if (sections.has(name) && name !== SHARED_SECTION) throw fault("this profile is defined twice");
      sections.set(name, (section = sections.get(name) ?? new Map()));
      open = undefined;
      return;
    }
    if (!section) throw fault("expected a [profile] line before the first setting");
    const separator = content.search(/[=:]/);
    if (separator < 1) throw fault('expected "key = value"');
    const key = content.slice(0, separator).trim().toLowerCase();
    if (section.has(key)) throw fault("this key is set twice in one profile");
    section.set(key, content.slice(separator + 1).trim());
    open = { key, indent, gap: "\n" };
  });
  return sections;
}

/** Replaces `%%` by a percent sign and `%(key)s` by that key's value. Any other percent sign stands for itself. */
export function interpolate(profile: ReadonlyMap<string, string>, key: string, within: readonly string[] = []): string {
  const value = profile.get(key);
  if (value === undefined || within.includes(key)) {
    throw new QuboError(`dwave.conf: a %(...)s in "${within[0]}" names a key that is missing or leads back to itself`);
  }
  return value.replace(/%%|%\(([^)]+)\)s/g, (_, name?: string) =>
    name === undefined ? "%" : interpolate(profile, name.toLowerCase(), [...within, key]),
  );
}
