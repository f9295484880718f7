import { checkBoolean, checkOptions, quote } from "../checks";
import { simulationOf, type VirtualModule } from "../simulator";
import { framed } from "../surface/text/terminal";
import { compare } from "./compare";
import type { SketchGlass } from "./sketch";

/**
 * The function behind `expect(sketch).toShow(rows)`. You need it only if your Jest has no global `expect`. Then call
 * `expect.extend({ toShow })`.
 */
export function toShow(
  this: { isNot?: boolean },
  subject: unknown,
  expected: string | readonly string[],
  options: { exact?: boolean } = {},
): { pass: boolean; message: () => string } {
  const wanted: unknown = typeof expected === "string" ? expected.split("\n") : expected;
  if (!Array.isArray(wanted) || !wanted.every((line) => typeof line === "string"))
    throw new TypeError(
      `toShow() takes a string for each row, such as ["Hello", "world"], not ${quote(expected)}.`,
    );
  checkOptions("toShow()", options, ["exact"]);
  const exact = checkBoolean("exact", options.exact ?? false);
  const glass = glassOf(subject);
  const { expected: marks, differing } =
    "compare" in glass ? glass.compare(wanted, exact) : compare(glass, wanted, exact);
  const pass = differing.length === 0;
  const [shown, picture] = [glass.lines(), glass.toString()];
  const rows = Array.from({ length: Math.max(shown.length, marks.length) }, (_, row) => marks[row] ?? "");
  const message = () => {
    const cols = [...shown[0]].length;
    const box = (lines: string[]) =>
      framed(
        lines.map((line) => line.padEnd(cols)),
        cols,
      );
    const marked = box(shown)
      .split("\n")
      .map((line, i) => (differing.includes(i - 1) ? `${line} ◄` : line));
    return [
      `Expected the ${glass.name} ${this.isNot ? "not " : ""}to show`,
      box(rows),
      "but it shows",
      ...marked,
      // A graphic module's text is only part of its picture.
      ...(picture.startsWith("┌") ? [] : [picture]),
    ].join("\n");
  };
  return { pass, message };
}

function glassOf(subject: unknown): SketchGlass | VirtualModule {
  const given = (subject ?? {}) as { shows?: unknown; glasses?: unknown; glass: SketchGlass; board?: object };
  if (typeof given.shows === "function") return subject as SketchGlass;
  if ("glasses" in Object(given)) return given.glass;
  if (given.board) return simulationOf(given.board).moduleOf(given);
  const advice = "then" in Object(given) ? " Put await before runSketch()." : "";
  throw new TypeError(
    `toShow() is for a sketch, a glass or a simulated display, not ${quote(subject)}.${advice}`,
  );
}
