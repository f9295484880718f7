import { cableDiagram, namedDiagram, shieldDiagram } from "./picture/plug-diagrams";
import { BOLD, box, type Drawing, element, INK, line, text, WIDTH } from "./picture/svg";
import { breadboardDiagram } from "./picture/breadboard-diagram";
import { type Connection, tableOf } from "./connections";
import { type WiringPlan, wrapped } from "./plan";

/** A4 in CSS pixels, rounded down so that it never spills onto a second sheet. */
const PAGE = { width: 793, height: 1122 };
const MARGIN = (PAGE.width - WIDTH) / 2;

/** The size of the prose, its line height, and the width of its average letter in the widest common font. */
const [SIZE, LINE, LETTER] = [11, 14, 5.95];
const CODE_LETTER = 6.7;

/** Where the notes start, to the right of the table. */
const NOTES_LEFT = 290;

const CAPTIONS: Record<WiringPlan["form"], string> = {
  header:
    "Wire it with the USB cable unplugged. A wire joins only the dots at its ends, and its tag says where it goes. " +
    "Striped wires are the supply. If your breadboard's + and − rails break in the middle, bridge them. Your module's " +
    "header may be on another edge: go by its printed numbers. A header with two rows needs a wire from each pin, since a " +
    "breadboard would join the rows.",
  backpack:
    "Wire it with the USB cable unplugged. The striped wire is 5 V. Go by the names printed on your backpack.",
  cable:
    "Wire it with the USB cable unplugged. The striped wire is the supply. Go by the names printed on your module.",
  shield: "Your shield's keys and potentiometer may be in other places.",
};

/** One A4 page. Its words stay text, so they can be searched and copied. */
export function svgOf(plan: WiringPlan): string {
  const { title, warning, connections, form } = plan;
  const above = [
    { shapes: [text([0, 18], title, 21, BOLD)], height: 24 },
    ...(warning ? [warningBox(warning)] : []),
  ];
  const [left, right] = [table(connections), notes(plan, connections.length > 0 ? NOTES_LEFT : 0)];
  const below = [
    prose(CAPTIONS[hasOnlyNames(plan) ? "cable" : form], 0, WIDTH, { "font-style": "italic" }),
    { shapes: [...left.shapes, ...right.shapes], height: Math.max(left.height, right.height) },
  ];
  const room = PAGE.height - 2 * MARGIN - stacked([...above, ...below], 10).height - 10;
  const page = stacked([...above, shrunk(diagramOf(plan), room), ...below], 10);
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    ...PAGE,
    viewBox: `0 0 ${PAGE.width} ${PAGE.height}`,
    "font-family": "Arial, Helvetica, sans-serif",
    fill: INK,
  };
  const content = [
    element("style", {}, "@page { size: A4; margin: 0 }"),
    element("rect", { ...PAGE, fill: "#fff" }),
    moved(page, `translate(${MARGIN} ${MARGIN})`),
  ];
  return `${element("svg", root, `\n${content.join("\n")}\n`)}\n`;
}

function hasOnlyNames({ form, connections }: WiringPlan): boolean {
  // The picture of a cable has room only for power, SDA and SCL.
  return (
    (form === "header" || connections.length > 4) && connections.every(({ number }) => number === undefined)
  );
}

function diagramOf(plan: WiringPlan): Drawing {
  const { form, title, connections } = plan;
  if (hasOnlyNames(plan)) return namedDiagram(connections);
  const [name] = title.split(" on ");
  if (form === "shield") return shieldDiagram(name);
  return form === "header" ? breadboardDiagram(name, connections) : cableDiagram(name, connections);
}

function warningBox(warning: string): Drawing {
  const { shapes, height } = prose(`Warning: ${warning}`, 8, WIDTH / 1.14 - 16, BOLD);
  const frame = box([0, -3], [WIDTH, height + 10], "#fff4f2", { stroke: "#d32f2f", "stroke-width": 2.5 });
  return { shapes: [frame, ...shapes], height: height + 7 };
}

function table(connections: readonly Connection[]): Drawing {
  const row = ([number, signal, to]: string[], index: number): Drawing => {
    const style = index === 0 ? BOLD : {};
    const { shapes, height } = prose(to, 80, NOTES_LEFT - 88, style);
    const rule = line(
      [
        [0, height + 0.5],
        [NOTES_LEFT - 16, height + 0.5],
      ],
      { stroke: "#bbb", "stroke-width": 0.5 },
    );
    const cells = [
      text([18, SIZE], number, SIZE, { "text-anchor": "end", ...style }),
      text([28, SIZE], signal, SIZE, BOLD),
    ];
    return { shapes: [...cells, ...shapes, rule], height };
  };
  return stacked(tableOf(connections).map(row), 0.5);
}

function notes({ notes: paragraphs, source }: WiringPlan, left: number): Drawing {
  const width = WIDTH - left;
  const heading = (words: string) => ({ shapes: [text([left, SIZE], words, SIZE, BOLD)], height: LINE });
  const code = source
    .flatMap((each) =>
      each.length * CODE_LETTER > width ? each.replace(" data:", "\n    data:").split("\n") : each,
    )
    .map((each, i) =>
      text([left, SIZE + i * LINE], each, SIZE, { "font-family": "monospace", "xml:space": "preserve" }),
    );
  return stacked(
    [
      ...paragraphs.map(([words, paragraph]) => stacked([heading(words), prose(paragraph, left, width)], 0)),
      stacked([heading("Sketch"), { shapes: code, height: code.length * LINE }], 0),
    ],
    5,
  );
}

function prose(words: string, left: number, width: number, style = {}): Drawing {
  const lines = wrapped(words, width / LETTER);
  return {
    shapes: lines.map((each, i) => text([left, SIZE + i * LINE], each, SIZE, style)),
    height: lines.length * LINE,
  };
}

function stacked(drawings: readonly Drawing[], gap: number): Drawing {
  let y = 0;
  const shapes = drawings.map((drawing) => {
    const part = moved(drawing, `translate(0 ${y})`);
    y += drawing.height + gap;
    return part;
  });
  return { shapes, height: Math.max(0, y - gap) };
}

/** The picture gives way to the words, which must all be there. */
function shrunk(diagram: Drawing, room: number): Drawing {
  const scale = Math.min(1, Math.floor((100 * room) / diagram.height) / 100);
  const left = Math.round((WIDTH * (1 - scale)) / 2);
  return {
    shapes: [moved(diagram, `translate(${left} 0) scale(${scale})`)],
    height: Math.round(diagram.height * scale),
  };
}

function moved({ shapes }: Drawing, transform: string): string {
  return element("g", { transform }, shapes.join("\n"));
}
