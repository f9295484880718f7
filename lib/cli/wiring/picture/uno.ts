import { BOLD, box, CENTRED, PITCH, type Point, text, upwards } from "./svg";

/** The sockets from left to right, with the USB plug on the left. "" is a gap. */
const DIGITAL = [
  "SCL",
  "SDA",
  "AREF",
  "GND",
  "13",
  "12",
  "11",
  "10",
  "9",
  "8",
  "",
  "7",
  "6",
  "5",
  "4",
  "3",
  "2",
  "1",
  "0",
];
const POWER = ["IOREF", "RESET", "3.3V", "5V", "GND", "GND", "VIN", "", "A0", "A1", "A2", "A3", "A4", "A5"];

const [WIDE, HIGH] = [26 * PITCH, 136];

/** From the board's edge to its sockets, and between two wires that go round it. */
const INSET = 12;
const LANE = 8;

/** The socket of a supply, such as "5 V". */
export function socketOf(supply: string): string {
  return supply.replace(" ", "");
}

/** An Uno from above. One that is `turned` has its USB plug on the right, and its digital pins at the bottom. */
export class Uno {
  readonly bottom: number;
  readonly left: number;
  readonly #top: number;
  readonly #turned: boolean;
  readonly #used: readonly string[];

  /** `used` names the pins that get a wire. Room is left above for those that must go round. */
  constructor(used: readonly string[], turned: boolean) {
    this.left = (turned ? 8 : 9) * PITCH;
    this.#turned = turned;
    this.#used = used;
    this.#top = 4 + LANE * Math.max(0, ...used.map((name) => this.#detour(name)));
    this.bottom = this.#top + HIGH;
  }

  /** The way from a pin to the board's lower edge, round its side if the pin is at the top. */
  wayFrom(name: string): Point[] {
    const pin = this.#socket(name);
    const out = LANE * this.#detour(name);
    if (out === 0) return [pin];
    // Half a pitch apart from the holes below, like the sockets.
    const side = name.startsWith("A") ? this.left - 2 * out : this.left + WIDE + PITCH + 2 * out;
    return [pin, [pin[0], this.#top - out], [side, this.#top - out]];
  }

  draw(): string[] {
    const [nameX, nameY] = this.#place(130, HIGH / 2);
    const part = (x: number, y: number, size: Point, fill: string) => {
      const [left, top] = this.#place(x + size[0] / 2, y + size[1] / 2);
      return box([left - size[0] / 2, top - size[1] / 2], size, fill, { rx: 2 });
    };
    const [usbX, usbY] = this.#place(18, 40);
    return [
      box([this.left, this.#top], [WIDE, HIGH], "#d3e9f2", { rx: 8 }),
      part(-12, 20, [60, 40], "#e4e4e4"),
      text([usbX, usbY + 4], "USB", 11, CENTRED),
      part(-6, 92, [52, 28], "#555"),
      text([nameX, nameY + 6], "Arduino UNO", 17, { ...BOLD, ...CENTRED }),
      ...[DIGITAL, POWER].flatMap((row) => row.flatMap((name, i) => (name ? this.#drawSocket(row, i) : []))),
    ];
  }

  #drawSocket(row: string[], index: number): string[] {
    const [x, y] = this.#socketAt(row, index);
    const name = row[index];
    const wired = this.#used.includes(name) && String(this.#socket(name)) === String([x, y]);
    const atTop = y < this.#top + HIGH / 2;
    return [
      box([x - 8, y - 7], [16, 14], "#fff", { "data-uno": name }),
      box([x - 2.5, y - 2.5], [5, 5], "#555", { stroke: "none" }),
      upwards([x, y + (atTop ? 11 : -11)], name, atTop ? "end" : "start", wired ? BOLD : { fill: "#444" }),
    ];
  }

  #socket(name: string): Point {
    const row = POWER.includes(name) ? POWER : DIGITAL;
    return this.#socketAt(row, row.indexOf(name));
  }

  #socketAt(row: string[], index: number): Point {
    return this.#place(WIDE - (row.length - index) * PITCH, row === DIGITAL ? INSET : HIGH - INSET);
  }

  #place(x: number, y: number): Point {
    return this.#turned ? [this.left + WIDE - x, this.#top + HIGH - y] : [this.left + x, this.#top + y];
  }

  /** Which lane round the board a pin's wire takes, from 1 at the inside. 0 if it goes straight down. */
  #detour(name: string): number {
    if (!this.#turned || !POWER.includes(name)) return 0;
    const analog = this.#used.filter((each) => each.startsWith("A")).toSorted();
    return (
      1 +
      (name.startsWith("A")
        ? analog.toReversed()
        : [this.#used.includes("3.3V") ? "3.3V" : "5V", "GND"]
      ).indexOf(name)
    );
  }
}
