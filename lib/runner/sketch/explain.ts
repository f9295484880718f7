import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";

const OWN_CODE = join(__dirname, "../..");
const MOST_LINES = 20;

/** The place that Node names before an error: a file and a line's number, that line, and carets below it. */
const EXCERPT = /^(.+):\d+\n.*\n(?:[\t ]*\^*\n)+/gm;

/** An error's own properties, which Node lists after the last frame of its stack. */
const PROPERTIES = /(?<=^ +at .*) \{\n[^]*?^\}$/m;

/** What Node printed as a sketch died, without the parts that are about code which its author did not write. */
export function explain(stderr: string, folder: string): string {
  const text = stripVTControlCharacters(stderr).replaceAll("\r", "");
  const excerpt = [...text.matchAll(EXCERPT)].findLast(([all]) => !/^\s+at /.test(all));
  const start = excerpt ? excerpt.index + (isForeign(excerpt[1]) ? excerpt[0].length : 0) : 0;
  const lines = text
    .slice(start)
    .replace(PROPERTIES, "")
    .split("\n")
    .filter((line) => !/^Node\.js v/.test(line) && !isForeignFrame(line));
  const report = lines.join("\n").trim().split("\n");
  return (excerpt ? report.slice(0, MOST_LINES) : report.slice(-MOST_LINES))
    .join("\n")
    .replaceAll(`${pathToFileURL(folder).href}/`, "")
    .replaceAll(folder + sep, "");
}

/** Whether a line is from a stack, and names no place in the user's own code. */
export function isForeignFrame(line: string): boolean {
  return /^\s+at /.test(line) && (isForeign(line) || !/:\d+/.test(line));
}

export function isForeign(place: string): boolean {
  return /node:|node_modules/.test(place) || place.includes(OWN_CODE);
}
