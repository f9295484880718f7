/** How each graphic controller's model is joined to a module's header and to its glass. */
import type { GraphicModule } from "../../catalog/graphic-modules";
import { CELL_WIDTH } from "../../surface/text/dots";
import { glyphOf } from "../../surface/fonts/5x7";
import { romOf } from "../../surface/text/rom";
import type { BusTarget, BusTiming } from "../controllers/bus-port";
import { Hd44780, HD44780_TIMING } from "../controllers/hd44780";
import { I2cOled, OLED_KINDS, type OledKind } from "../controllers/i2c-oled";
import { Ks0108, KS0108_TIMING } from "../controllers/ks0108";
import { Sbn1661g, SBN1661G_TIMING } from "../controllers/sbn1661g";
import { St7920, ST7920_TIMING } from "../controllers/st7920";
import { Ws0010 } from "../controllers/ws0010";
import type { Report } from "../faults";
import type { Random } from "../random";
import type { Socket } from "./socket";

/** One chip on a graphic module. */
export interface Chip {
  model: { powerOn(at: number, random: Random): void; scramble(random: Random): void };
  /** Counted from the chip's own first column and row. */
  dot(x: number, y: number): boolean;
  /** The parallel bus, or nothing while the chip does not listen to it. */
  bus?(): BusTarget | undefined;
  /** Looks at the lines that are no part of the bus. */
  sense?(at: number): void;
  i2c?: I2cOled;
}

interface ChipKind {
  attach(socket: Socket, report: Report, module: GraphicModule): Chip;
  /** There is none on I2C. */
  timing?: BusTiming;
  /** The two selects together are a chip's number. Otherwise each chip has one of its own. */
  codedSelects?: boolean;
}

/** By the controller's name. */
export const GRAPHIC_MODELS: Record<string, ChipKind> = {
  SBN1661G: { attach: sbn1661g, timing: SBN1661G_TIMING, codedSelects: true },
  KS0108: { attach: ks0108, timing: KS0108_TIMING },
  ST7920: { attach: st7920, timing: ST7920_TIMING },
  WS0010: { attach: ws0010, timing: HD44780_TIMING },
  SSD1306: i2cOled(OLED_KINDS.SSD1306),
  SSD1309: i2cOled(OLED_KINDS.SSD1309),
  SSD1315: i2cOled(OLED_KINDS.SSD1306),
  SH1106: i2cOled(OLED_KINDS.SH1106),
};

function sbn1661g(socket: Socket, report: Report): Chip {
  const RESETTING = 16;
  const model = new Sbn1661g();
  let rst = socket.level("RST");
  const clRuns = () => {
    const drive = socket.driveOf("CL");
    return typeof drive === "number" && drive > 0 && drive < 1;
  };
  const bus: BusTarget = {
    write(isData, byte) {
      if (rst === 0) return report("RST rests low, which selects the other kind of bus. It must rest high.");
      if (isData) model.write(byte);
      else model.command(byte);
      if (model.displayOn && !clRuns())
        report("The display is on with no clock on CL, which harms the screen.");
    },
    startRead: (isData) => (isData ? model.latch : model.status + (rst === 0 ? RESETTING : 0)),
    endRead: (isData) => void (isData && model.endRead()),
  };
  return {
    model,
    dot: (x, y) => model.dot(x, y) && clRuns(),
    bus: () => bus,
    sense() {
      if (rst !== socket.level("RST")) model.hardReset();
      rst = socket.level("RST");
    },
  };
}

function ks0108(socket: Socket, report: Report): Chip {
  const model = new Ks0108(report);
  return {
    model,
    dot: (x, y) => model.dot(x, y),
    bus: () => model,
    sense: () => model.holdInReset(socket.level("RST") === 0),
  };
}

/** The chip has 32 rows. A taller glass shows the right half of each below the left. */
function st7920(socket: Socket, report: Report, { width }: GraphicModule): Chip {
  const model = new St7920(report);
  return {
    model,
    dot: (x, y) => model.dot(x + (y >> 5) * width, y % 32),
    bus: () => (socket.level("PSB") === 1 ? model : undefined),
    sense: () => model.holdInReset(socket.level("RST") === 0),
  };
}

function ws0010(_: Socket, report: Report): Chip {
  const oled = new Ws0010();
  const model = new Hd44780(report, { extension: oled });
  // Out of graphic mode it shows its text, with no gaps between the letters.
  const textDot = (x: number, y: number) => {
    const code = model.ddram[(y >> 3) * 64 + ((Math.floor(x / CELL_WIDTH) + model.shift) % oled.lineLength)];
    const rom = romOf({ rom: oled.font, oled: true });
    const bits = code < 16 ? model.cgram[(code % 8) * 8 + (y % 8)] : glyphOf(rom.charAt(code))?.[y % 8];
    return (((bits ?? 0) << (x % CELL_WIDTH)) & 16) > 0;
  };
  const lit = (y: number) => model.flags.display && oled.powered && (y < 8 || model.flags.twoLines);
  return {
    model,
    dot: (x, y) => lit(y) && (oled.picture?.get(x, y) ?? textDot(x, y)),
    bus: () => model,
  };
}

function i2cOled(kind: OledKind): ChipKind {
  return {
    attach(socket, report, panel) {
      const model = new I2cOled(kind, panel, report);
      return {
        model,
        dot: (x, y) => model.dot(x, y),
        sense: (at) => model.holdInReset(socket.level("RST") === 0, at),
        i2c: model,
      };
    },
  };
}
