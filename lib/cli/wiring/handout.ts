import { type Connection, type WireKind, type WiringPlan, wrapped } from "./plan";

const COLOURS: Record<WireKind, string> = {
  ground: "#222222",
  power: "#d32f2f",
  contrast: "#8e24aa",
  control: "#ef6c00",
  data: "#1565c0",
  open: "#888888",
};

const WIDTH = 760;
const ROW = 26;
const LINE = 19;
const TOP = 84;
/** Where a wire leaves the header, and where it ends. */
const [FROM, TO] = [170, 400];

function text(x: number, y: number, content: string, attributes = ""): string {
  const escaped = content.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

function wire({ number, signal, kind, to, through }: Connection, y: number): string[] {
  const colour = COLOURS[kind];
  const pad = [
    text(62, y + 5, String(number ?? ""), 'text-anchor="end" fill="#fff"'),
    text(76, y + 5, signal, 'fill="#fff" font-weight="bold"'),
    `<circle cx="${FROM - 14}" cy="${y}" r="6" fill="#f3d36b"/>`,
  ];
  if (kind === "open") return [...pad, text(FROM + 12, y + 5, to, `fill="${colour}"`)];
  const resistor = [
    `<rect x="225" y="${y - 10}" width="120" height="20" fill="#fff" stroke="${colour}" stroke-width="2"/>`,
    text(285, y + 5, through ?? "", 'text-anchor="middle" font-size="13"'),
  ];
  return [
    `<path d="M${FROM - 14} ${y}H${TO}" stroke="${colour}" stroke-width="3"/>`,
    ...pad,
    ...(through ? resistor : []),
    `<circle cx="${TO}" cy="${y}" r="5" fill="${colour}"/>`,
    text(TO + 14, y + 5, to),
  ];
}

/** The potentiometer, with its wiper on the end of VO's wire. */
function potentiometer(y: number): string[] {
  const stroke = `fill="none" stroke="${COLOURS.contrast}" stroke-width="2"`;
  return [
    `<path d="M636 ${y}h28m-8 -5l8 5l-8 5M666 ${y - 18}h16v36h-16zM674 ${y - 18}v-14M674 ${y + 18}v14" ${stroke}/>`,
    ...["5 V", "GND"].map((end, i) => text(674, y - 38 + i * 86, end, 'text-anchor="middle"')),
    text(690, y + 5, "10 kΩ"),
  ];
}

/** A handout that prints on one page. Its words stay text, so they can be searched and copied. */
export function svgOf({ title, warning, connections, notes, source }: WiringPlan): string {
  const rowY = (row: number) => TOP + row * ROW;
  const contrast = connections.findIndex(({ kind }) => kind === "contrast");
  const parts = [
    text(30, 42, title, 'font-size="22" font-weight="bold"'),
    `<rect x="30" y="${TOP - 20}" width="${FROM - 30}" height="${connections.length * ROW + 14}" rx="6" fill="#1b6b3a"/>`,
    ...connections.flatMap((connection, row) => wire(connection, rowY(row))),
    ...(contrast < 0 ? [] : potentiometer(rowY(contrast))),
  ];
  let y = rowY(connections.length) + 8;
  const section = (heading: string, lines: string[], attributes = "") => {
    parts.push(text(30, y + LINE, heading, 'font-weight="bold"'));
    for (const line of lines) parts.push(text(120, (y += LINE), line, attributes));
    y += 8;
  };
  if (warning) section("Warning", wrapped(warning, 72), `fill="${COLOURS.power}" font-weight="bold"`);
  for (const [heading, paragraph] of notes) section(heading, wrapped(paragraph, 78));
  const code = source.flatMap((line) =>
    line.length > 72 ? line.split(/ (?=data:)/).map((part, i) => " ".repeat(i * 10) + part) : line,
  );
  section("Sketch", code, 'font-family="monospace" font-size="13" xml:space="preserve"');
  const size = `width="${WIDTH}" height="${y + 20}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${WIDTH} ${y + 20}" font-family="sans-serif" font-size="14">`,
    `<rect ${size} fill="#fff"/>`,
    ...parts,
    "</svg>\n",
  ].join("\n");
}
