import { type Connection, unoName, type WireKind } from "../connections";
import { Breadboard, COLUMNS, columnX, type Row } from "./breadboard";
import { capacitor, ohmsOf, potentiometer, resistor, transistor } from "./components";
import { circuitBoard, glass, header } from "./module";
import { BOLD, box, type Drawing, PITCH, type Point, text, upwards } from "./svg";
import { socketOf, Uno } from "./uno";
import { colourOf, routed, tag, wire } from "./wires";

/** The columns of the potentiometer's first leg and of header pin 1. */
const POT = 1;
const PIN_1 = 8;

/** The columns left free after the header, for a resistor's value. */
const LABEL_ROOM = 4;

/** A wire from one of the Uno's pins to a hole. */
interface Lead {
  from: string;
  column: number;
  row: Row;
  kind: WireKind;
}

/** A module in a breadboard, with every wire and part, under an Uno whose pins run in the header's order. */
export function breadboardDiagram(name: string, connections: readonly Connection[]): Drawing {
  const switches = [
    ...new Map(connections.filter(({ base }) => base).map((each) => [each.pin, each])).values(),
  ];
  const collectorOf = ({ pin }: Connection) =>
    PIN_1 + connections.length + LABEL_ROOM + 3 * switches.findIndex((each) => each.pin === pin);
  const leads = connections.flatMap((each, i): Lead[] => {
    if (each.pin === undefined || (each.base && !switches.includes(each))) return [];
    const place = each.base
      ? { column: collectorOf(each) + 1, row: "d" as const }
      : { column: PIN_1 + i, row: "f" as const };
    return [{ from: unoName(each.pin), kind: each.kind, ...place }];
  });
  const supply = connections.find(({ kind }) => kind === "power" || kind === "contrast");
  if (supply) {
    const from = supply.kind === "power" ? socketOf(supply.to) : "5V";
    leads.push({ from, column: COLUMNS - 2, row: "+", kind: "power" });
  }
  leads.push({ from: "GND", column: COLUMNS - 1, row: "−", kind: "ground" });

  const sources = leads.map(({ from }) => from);
  const uno = new Uno(sources, true);
  const ways = sources.map((source) => uno.wayFrom(source));
  const columns = leads.map(({ column }) => columnX(column));
  const { paths, bottom } = routed(ways, columns, uno.bottom + 4);
  const board = new Breadboard(bottom + 4);

  const drawnLeads = leads.flatMap(({ from, column, row, kind }, i) => {
    const labelled =
      kind === "power" || kind === "ground" ? [] : tag(board.hole(column, row === "f" ? "gap" : "−"), from);
    return [...wire([...paths[i], board.hole(column, row)], kind, colourOf(kind, i)), ...labelled];
  });
  const [x, y] = board.hole(PIN_1, "j");
  const width = (connections.length + 6) * PITCH;
  return {
    height: y + 112,
    shapes: [
      ...uno.draw(),
      ...board.draw(),
      ...circuitBoard([x - 50, y - 9], [width, 118]),
      ...glass([x - 26, y + 62], [width - 48, 40], name),
      ...header([x, y], connections, "front"),
      ...drawnLeads,
      ...switches.flatMap((each) => lightSwitch(board, collectorOf(each), each, each === switches.at(-1))),
      ...connections.flatMap((each, i) => jumpers(board, PIN_1 + i, each, collectorOf(each))),
      ...contrast(board, connections),
      ...capacitors(board, connections),
      ...seriesLabel(board, connections),
    ],
  };
}

/** All that leads from a header pin's column to somewhere other than the Uno. */
function jumpers(board: Breadboard, column: number, connection: Connection, collector: number): string[] {
  const { kind, through, base, pin, to } = connection;
  const hole = (row: Row) => board.hole(column, row);
  const series = through ? resistor(hole("e"), hole("f"), through) : [];
  if (["open", "contrast", "negative", "capacitor"].includes(kind) || (pin !== undefined && !base)) return [];
  if (kind === "power" || kind === "ground")
    return [...series, ...toRail(board, column, through ? "d" : "f", kind)];
  if (!base) return [...series, ...elsewhere(hole(through ? "d" : "f"), hole(through ? "c" : "e"), to)];
  // Three colours lie side by side, so each takes a row of its own.
  const row = through ? (["a", "b", "c"] as const)[column % 3] : "g";
  return [...series, ...wire([hole(row), board.hole(collector, row)], kind)];
}

function toRail(board: Breadboard, column: number, row: Row, kind: "power" | "ground"): string[] {
  const rail = kind === "power" ? "+" : "−";
  const labelled = row === "f" ? tag(board.hole(column, "gap"), rail) : [];
  return [...wire([board.hole(column, row), board.hole(column, rail)], kind), ...labelled];
}

/** The potentiometer's first leg is on 5 V, or on the module's negative output if it has one. */
function contrast(board: Breadboard, connections: readonly Connection[]): string[] {
  const [column, negative] = ["contrast", "negative"].map(
    (wanted) => PIN_1 + connections.findIndex(({ kind }) => kind === wanted),
  );
  if (column < PIN_1) return [];
  return [
    ...potentiometer([0, 1, 2].map((leg) => board.hole(POT + leg, "j"))),
    ...(negative < PIN_1
      ? toRail(board, POT, "f", "power")
      : wire([board.hole(POT, "g"), board.hole(negative, "g")], "negative")),
    ...toRail(board, POT + 2, "f", "ground"),
    ...wire([board.hole(POT + 1, "h"), board.hole(column, "h")], "contrast"),
  ];
}

/** Each lies in a row of its own, between the columns of two header pins. */
function capacitors(board: Breadboard, connections: readonly Connection[]): string[] {
  const shapes = connections.flatMap(({ capacitorTo }, i) => {
    const other = connections.findIndex(({ signal }) => signal === capacitorTo);
    const row = other - i > 1 ? "g" : "i";
    return other < 0 ? [] : capacitor(board.hole(PIN_1 + i, row), board.hole(PIN_1 + other, row));
  });
  const [x, y] = board.hole(PIN_1 - 1, "h");
  return shapes.length > 0
    ? [...shapes, text([x, y], "2 capacitors, 1 µF", 11, { ...BOLD, "text-anchor": "end" })]
    : [];
}

/** A transistor with the resistor on its base, and its emitter on ground. */
function lightSwitch(
  board: Breadboard,
  collector: number,
  { base = "", through }: Connection,
  last: boolean,
): string[] {
  const [x, y] = board.hole(collector + 2, "gap");
  const labels = [text([x + 11, y + 4], base, 11, BOLD), text([x + 11, y + 68], "BC337", 10, BOLD)];
  return [
    ...(through ? wire([board.hole(collector, "e"), board.hole(collector, "f")], "control") : []),
    ...resistor(board.hole(collector + 1, "e"), board.hole(collector + 1, "f"), base),
    ...toRail(board, collector + 2, "f", "ground"),
    ...transistor([0, 1, 2].map((leg) => board.hole(collector + leg, "h"))),
    ...(last ? labels : []),
  ];
}

/** A wire to something that is not in the picture, such as a 555. */
function elsewhere(from: Point, [x, y]: Point, what: string): string[] {
  const length = what.length * 4.8;
  return [
    ...wire([from, [x, y]], "control"),
    box([x - 6.5, y - length], [13, length + 4], "#fff", { rx: 3 }),
    upwards([x - 1, y + 1], what, "start", { "font-size": 8 }),
  ];
}

function seriesLabel(board: Breadboard, connections: readonly Connection[]): string[] {
  const light = connections.findIndex(({ signal }) => signal === "A");
  // A resistor among the signals has only the next column for its value.
  const among = connections.slice(0, light).flatMap(({ through }, i) => {
    const [x, y] = board.hole(PIN_1 + i + 1, "gap");
    return through ? upwards([x, y + 12], through, "start", BOLD) : [];
  });
  const [rating, ...others] = connections.slice(light).flatMap(({ through }) => through ?? []);
  if (rating === undefined) return among;
  const [x, y] = board.hole(PIN_1 + connections.length - 1, "gap");
  const count = others.length > 0 ? `${others.length + 1} resistors` : "resistor";
  return [...among, text([x + 11, y - 1], ohmsOf(rating), 11, BOLD), text([x + 11, y + 10], count, 9)];
}
