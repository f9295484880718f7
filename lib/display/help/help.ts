import { nearest, quote } from "../../checks";
import { CELL_WIDTH, type Dots } from "../../text/dots";
import type { Icons } from "../../text/icons";
import { halfBlocks } from "../../text/terminal";
import { GROUPS, type Topic } from "./topics";

/** The last column of an 80-column terminal is left free, since some break the line there. */
const WIDTH = 79;

const HEADING_WIDTH = 12;

/** What `help()` prints. */
export function helpText(display: object, icons: Icons, about?: string | (() => unknown)): string {
  const groups = Object.entries(GROUPS)
    .map(([heading, topics]) => ({ heading, topics: topics.filter((topic) => nameOf(topic) in display) }))
    .filter(({ topics }) => topics.length > 0);
  if (about === undefined) return overview(groups);

  // Also as lcd.help(lcd.bar), and as lcd.help("lcd.bar()").
  const name = (typeof about === "function" ? about.name : String(about)).replace(/^lcd\.|:|\(.*/g, "");
  const topics = groups.flatMap((group) => group.topics);
  const topic = topics.find((each) => nameOf(each).toLowerCase() === name.toLowerCase());
  if (topic) return `lcd.${topic[0]}\n\n${filled(topic[1].split(" "), " ").join("\n")}\n\n  ${topic[2]}`;
  const pictures = icons.pictures;
  if (name.toLowerCase() === "icons") return gallery([...pictures], "heart");
  if (pictures.has(name))
    return gallery(
      [...pictures].filter(([other]) => other === name),
      name,
    );
  const guess = nearest(name, [...topics.map(nameOf), "icons", ...pictures.keys()]);
  return `This display has no ${quote(name)}. Did you mean ${quote(guess)}? lcd.help() lists all that it has.`;
}

function nameOf([call]: Topic): string {
  return call.slice(0, call.indexOf("("));
}

function overview(groups: readonly { heading: string; topics: Topic[] }[]): string {
  const lists = groups.flatMap(({ heading, topics }) =>
    filled(topics.map(nameOf), "  ", WIDTH - HEADING_WIDTH).map(
      (line, i) => (i === 0 ? heading : "").padEnd(HEADING_WIDTH) + line,
    ),
  );
  const more = 'lcd.help("bar") explains one method. lcd.help("icons") pictures the icons.';
  return [...lists, "", more].join("\n");
}

/** Icons side by side, each under its name. */
function gallery(pictures: readonly [string, Dots][], example: string): string {
  const names = pictures.map(([name]) => name.padEnd(CELL_WIDTH));
  let next = 0;
  const strips = rowsOf(names, 2, WIDTH).map((row) => {
    const art = row.map(() => pictures[next++][1]);
    const height = Math.ceil(Math.max(...art.map(({ length }) => length)) / 2);
    const lines = Array.from({ length: height }, (_, y) =>
      row.map(({ length }, i) => halfBlocks(art[i], y * 2).padEnd(length)),
    );
    return [row, ...lines].map((pieces) => pieces.join("  ").trimEnd()).join("\n");
  });
  return [...strips, `Declare one and print it: lcd.useChar("${example}").print(":${example}:")`].join(
    "\n\n",
  );
}

function filled(words: readonly string[], gap: string, width = WIDTH): string[] {
  return rowsOf(words, gap.length, width).map((row) => row.join(gap));
}

function rowsOf(words: readonly string[], gap: number, width: number): string[][] {
  const rows: string[][] = [];
  let room = 0;
  for (const word of words) {
    if (word.length > room) {
      rows.push([]);
      room = width;
    }
    rows[rows.length - 1].push(word);
    room -= word.length + gap;
  }
  return rows;
}
