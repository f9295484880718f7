/** The manual's pages and the code in them, for the specs that run it and the script that pictures it. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface Snippet {
  language: string;
  /** The word after the language: "test", or the comment of the sketch at which it is pasted. */
  place: string | undefined;
  code: string;
  /** Whether it runs as it is, and is not pasted into another. */
  whole: boolean;
  /** The name of the picture that follows it. */
  picture: string | undefined;
}

const SNIPPET =
  /^```(js|ts|javascript|typescript)(?: (\w+))?\n([^]*?)^```(?:\n\n!\[.*\]\(.*images\/(.*)\.png\))?/gm;

export function pagesOfManual(): string[] {
  const names = readdirSync("docs", { recursive: true, encoding: "utf8" });
  return [
    "README.md",
    "CHANGELOG.md",
    ...names.filter((name) => name.endsWith(".md")).map((name) => join("docs", name)),
  ];
}

export function snippetsOf(page: string): Snippet[] {
  return [...readFileSync(page, "utf8").matchAll(SNIPPET)].map(([, language, place, code, picture]) => ({
    language,
    place,
    code,
    whole: /(require\(|from )"johnny-five/.test(code),
    picture,
  }));
}

/** As the manual tells its reader: above the sketch's last line, or at the comment that the snippet names. */
export function pasted(sketch: string, { place, code }: Snippet): string {
  const at = place ? sketch.indexOf(`// More ${place} go here.`) : sketch.lastIndexOf("});");
  if (at < 0) throw new Error(`The sketch has no place for this snippet:\n${code}`);
  return sketch.slice(0, at) + code + sketch.slice(at);
}
