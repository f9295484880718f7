import { nearest, quote } from "../../checks";
import { CELL_WIDTH, type Dots } from "../../surface/text/dots";
import type { Icons } from "../../surface/text/icons";
import { halfBlocks } from "../../surface/text/terminal";
import { classes, topics as allTopics } from "./topics.json";

/** `npm run reference` makes these from the doc comments. */
type Topic = (typeof allTopics)[number];

/** The last column of an 80-column terminal is left free, since some break the line there. */
const WIDTH = 79;

const HEADING_WIDTH = 12;

const HINTS = {
  lcd: 'lcd.help("bar") explains one method. Also try lcd.help("icons") and "menu".',
  page: 'page.help("show") explains one method.',
  menu: 'menu.help("open") explains one method.',
};

const MENU =
  'A menu shows settings and actions on this display: new Menu({ lcd, input: "keyboard", items: [{ label: "Speed", ' +
  "value: 5 }] }). Once you have one, its own help() explains each method.";

const PAGES =
  "A page is a second picture: const page = lcd.createPage(). Draw on it as on the display, and call its show() and " +
  'hide(). Its own help() explains each method. For a short message, there is lcd.alert("Battery low").';

/** What `help()` prints, for a display, a page or a menu. */
export function helpText(subject: object, icons: Icons, about?: string | (() => unknown)): string {
  const kind = kindOf(subject);
  const noun = kind === "Menu" ? "menu" : kind.endsWith("Page") ? "page" : "lcd";
  const topics = topicsOf(kind);
  if (about === undefined) return `${overview(topics)}\n\n${HINTS[noun]}`;

  // Also as lcd.help(lcd.bar), and as lcd.help("lcd.bar()").
  const name = (typeof about === "function" ? about.name : String(about)).replace(/^\w+\.|:|\(.*/g, "");
  const isAsked = (topic: Topic) => nameOf(topic).toLowerCase() === name.toLowerCase();
  const [own, ofPages] = [topics.find(isAsked), topicsOf("CharPage").find(isAsked)];
  if (own) return explain(noun, own);
  if (noun === "lcd" && ofPages) return explain("page", ofPages);
  if (/^pages?$/i.test(name)) return paragraphs(PAGES);
  if (name.toLowerCase() === "menu")
    return `${paragraphs(MENU)}\n\n${overview(topicsOf("Menu"))}\n\n${HINTS.menu}`;
  const pictures = icons.pictures;
  if (name.toLowerCase() === "icons") return gallery([...pictures], "heart");
  const picture = pictures.get(name);
  if (picture) return gallery([[name, picture]], name);
  const guess = nearest(name, [...topics.map(nameOf), "icons", "menu", "pages", ...pictures.keys()]);
  const owner = noun === "lcd" ? "display" : noun;
  return `This ${owner} has no ${quote(name)}. Did you mean ${quote(guess)}? ${noun}.help() lists all that it has.`;
}

function explain(noun: string, { call, does, example }: Topic): string {
  return `${noun}.${call}\n\n${paragraphs(does)}\n\n  ${example.replace("lcd.", `${noun}.`)}`;
}

/** A sketch's own subclass has the topics of the class that it extends, even if it is called LCD. */
function kindOf(subject: object): keyof typeof classes {
  const names: string[] = [];
  for (let link: object | null = subject; link; link = Object.getPrototypeOf(link) as object | null)
    names.push(link.constructor.name);
  return names.findLast((name) => Object.hasOwn(classes, name)) as keyof typeof classes;
}

function topicsOf(kind: keyof typeof classes): Topic[] {
  return classes[kind].map((number) => allTopics[number]);
}

function nameOf({ call }: Topic): string {
  return call.slice(0, call.indexOf("("));
}

function overview(topics: readonly Topic[]): string {
  const lines = [...new Set(topics.map(({ group }) => group))].flatMap((heading) =>
    filled(topics.filter(({ group }) => group === heading).map(nameOf), "  ", WIDTH - HEADING_WIDTH).map(
      (line, i) => (i === 0 ? heading : "").padEnd(HEADING_WIDTH) + line,
    ),
  );
  return lines.join("\n");
}

function paragraphs(text: string): string {
  return text
    .split("\n\n")
    .map((paragraph) => filled(paragraph.split(/\s+/), " ").join("\n"))
    .join("\n\n");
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
