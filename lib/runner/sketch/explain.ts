import { join, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";

const OWN_CODE = join(__dirname, "../..", sep);
const MOST_LINES = 20;

/** The place that Node names before an error: a file and a line's number, that line, and carets below it. */
const EXCERPT = /^(.+):\d+\n.*\n(?:[\t ]*\^*\n)+/gm;

/** An error's own properties, which Node lists after the last frame of its stack. */
const PROPERTIES = /(?<=^ +at .*) \{\n[^]*?^\}$/m;

/** Node's last line, after an error that nothing caught. */
const SIGNATURE = /^Node\.js v\d/m;

const OUT_OF_MEMORY =
  /^(FATAL ERROR: .*(out of memory|Allocation failed)|# Fatal .*(invalid|out of memory|OOM))/m;

/** How Node's own functions, and this package's, name a file that is not there. */
const MISSING_FILE =
  /ENOENT: no such file or directory, \w+ '(.+?)'(?=\s|\])|: there is no file at (.+)\.\r?\n/g;

/** Why a sketch's process ended badly, in a sentence. Nothing, if Node's own report of an error says why. */
export function causeOf(code: number | null, signal: string | null, stderr: string): string | undefined {
  if (OUT_OF_MEMORY.test(stderr))
    return "The sketch ran out of memory. Look for a loop that never ends, or an array that only grows.";
  if (signal === null) return SIGNATURE.test(stderr) ? undefined : `The sketch ended with exit code ${code}.`;
  const hint = /KILL|ABRT|TRAP/.test(signal) ? " That can happen when it runs out of memory." : "";
  return `The sketch was ended by the signal ${signal}.${hint}`;
}

/** The files that the errors in a sketch's output say are missing. */
export function missingFiles(stderr: string): string[] {
  return [...stderr.matchAll(MISSING_FILE)].map(([, nodes, ours]) => resolve(nodes ?? ours));
}

/** What Node printed as a sketch died, without the parts that are about code which its author did not write. */
export function explain(stderr: string, folder: string): string {
  const text = stripVTControlCharacters(stderr).replaceAll("\r", "");
  const excerpt = [...text.matchAll(EXCERPT)].findLast(([all]) => !/^\s+at /.test(all));
  const start = excerpt ? excerpt.index + (isForeign(excerpt[1]) ? excerpt[0].length : 0) : 0;
  const lines = text
    .slice(start)
    .replace(PROPERTIES, "")
    .split("\n")
    .filter((line) => !SIGNATURE.test(line) && !isForeignFrame(line));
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
  return /(^|[ (])node:|[\\/]node_modules[\\/]/.test(place) || place.includes(OWN_CODE);
}
