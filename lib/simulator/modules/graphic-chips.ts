/** The model of each graphic controller, and how it is joined to a module's header. */
import type { GraphicModule } from "../../catalog/graphic-modules";
import type { Signal } from "../../catalog/headers";
import type { BusTarget, BusTiming } from "../controllers/bus-port";
import { HD44780_TIMING } from "../controllers/hd44780";
import { I2cOled, OLED_KINDS, type OledKind } from "../controllers/i2c-oled";
import { Ks0108, KS0108_TIMING } from "../controllers/ks0108";
import { Sbn1661g, SBN1661G_TIMING } from "../controllers/sbn1661g";
import { St7920, ST7920_TIMING } from "../controllers/st7920";
import { GraphicWs0010 } from "../controllers/ws0010";
import type { Report } from "../faults";
import type { ControllerModel } from "./module";
import type { Socket } from "./socket";

/** One chip on a graphic module's parallel bus. */
interface ParallelChip extends BusTarget, ControllerModel {
  /** Counted from the chip's own first column and row. */
  dot(x: number, y: number): boolean;
  /** Hears whether RST is low, if it has that pin. */
  holdInReset?(held: boolean): void;
}

export type Chip = ParallelChip | I2cOled;

interface ChipKind {
  attach(report: Report, module: GraphicModule, socket: Socket): Chip;
  /** There is none on I2C. */
  timing?: BusTiming;
  /** A line that must be high for it to listen to the parallel bus. */
  busSelect?: Signal;
  /** The two selects together are a chip's number. Otherwise each chip has one of its own. */
  codedSelects?: boolean;
}

const oled = (kind: OledKind): ChipKind => ({ attach: (report, panel) => new I2cOled(kind, panel, report) });

/** By the controller's name. */
export const GRAPHIC_MODELS: Record<string, ChipKind> = {
  SBN1661G: {
    attach: (report, _, socket) => new Sbn1661g(report, () => socket.driveOf("CL")),
    timing: SBN1661G_TIMING,
    codedSelects: true,
  },
  KS0108: { attach: (report) => new Ks0108(report), timing: KS0108_TIMING },
  ST7920: {
    attach: (report, { width }) => new St7920(report, width),
    timing: ST7920_TIMING,
    busSelect: "PSB",
  },
  WS0010: { attach: (report) => new GraphicWs0010(report), timing: HD44780_TIMING },
  SSD1306: oled(OLED_KINDS.SSD1306),
  SSD1309: oled(OLED_KINDS.SSD1309),
  SSD1315: oled(OLED_KINDS.SSD1306),
  SH1106: oled(OLED_KINDS.SH1106),
};
