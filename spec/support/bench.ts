import { CharLCD, connect, GraphicLCD, GraphicLCD160x32 } from "../../lib/api";
import { chipsFor } from "../../lib/catalog/chip-layouts";
import { GRAPHIC_CONTROLLERS } from "../../lib/controllers";
import { graphicModuleOf } from "../../lib/displays/modules";
import { looksGraphic } from "../../lib/catalog/graphic-number";
import { RECOMMENDED_PINS } from "../../lib/catalog/headers";
import { simulationOf } from "../../lib/simulator";
import { realFirmware } from "../../scripts/rig/real-firmware";

export { sleep } from "../../scripts/rig/clock";

/** The running spec's clock and boards. */
export const world = { clock: undefined, rigs: [] };

export const FOUR_BIT = RECOMMENDED_PINS.fourBit;
export const EIGHT_BIT = RECOMMENDED_PINS.eightBit;
export const GRAPHIC = RECOMMENDED_PINS.graphic;

const nameOf = (firmware) => (firmware === true ? (globalThis.FIRMWARE ?? "2.4") : firmware);

/** Whether `boardWith` gives WinstarFirmata for these options. */
export const hasWinstar = ({ firmware }) => ["winstar", "model"].includes(nameOf(firmware));

/**
 * A ready board: the simulator's, or a real binary's. `firmware: true` is 2.4, or the one that Jest's project names.
 * `firmware: "model"` is the simulator's WinstarFirmata.
 */
export async function boardWith({ firmware = false, baudRate, ...link } = {}) {
  const name = nameOf(firmware);
  const rig =
    name && name !== "model"
      ? await realFirmware(world.clock, { firmware: name, baudRate, ...link })
      : await simulated(name ? { firmware: "winstar", ...link } : link, baudRate);
  const warnings = [];
  rig.board.on("warn", ({ message }) => warnings.push(message));
  world.rigs.push(rig);
  return { ...rig, warnings };
}

async function simulated(simulate, baudRate) {
  const board = await connect({ simulate, baudRate, repl: false, debug: false, sigint: false });
  const simulation = simulationOf(board);
  const { breadboard, cable } = simulation;
  return {
    board,
    simulation,
    breadboard,
    cable,
    reset: () => simulation.reset(),
    setVolts: (channel, volts) =>
      simulation.setAnalog(`A${channel}`, Math.min(1023, Math.floor(volts * 204.8))),
    setDigital: (pin, level) => simulation.setDigital(pin, level),
  };
}

/** The class for a module, and its recommended `pins` option. */
export function kindOf(module, options) {
  if (!looksGraphic(module) && !Object.hasOwn(GRAPHIC_CONTROLLERS, options.controller))
    return [CharLCD, options.controller ? {} : { pins: FOUR_BIT }];
  if (/^WG16032(?!D[35])/.test(module) && !options.controller) return [GraphicLCD160x32, { pins: GRAPHIC }];
  const graphic = graphicModuleOf({ ...options, module });
  const { facts } = GRAPHIC_CONTROLLERS[graphic.controller];
  const { dataLines, needsCl } = facts;
  const { twoChips, twoChipsFourBit } = RECOMMENDED_PINS;
  const fourLines = chipsFor(graphic, facts).length > 1 ? twoChipsFourBit : FOUR_BIT;
  const pins = dataLines.includes(4) ? fourLines : needsCl ? GRAPHIC : twoChips;
  return [GraphicLCD, dataLines.length > 0 ? { pins } : {}];
}

/** Adds a display, on the recommended wiring unless the options say otherwise. */
export function displayOn(rig, module, options = {}) {
  const [Display, pins] = kindOf(module, options);
  const lcd = new Display({ board: rig.board, module, ...pins, ...options });
  return { lcd, glass: rig.breadboard.modules.at(-1) };
}

export async function bench(module, options = {}, link = {}) {
  const rig = await boardWith(link);
  const { lcd, glass } = displayOn(rig, module, options);
  /** The bytes that a change takes, its acknowledgements included. */
  const cost = async (change) => {
    await lcd.flush();
    const before = rig.cable.bytesSent;
    change();
    await lcd.flush();
    return rig.cable.bytesSent - before;
  };
  return { ...rig, lcd, glass, cost };
}

/** Calls back after every change of the module's pins. */
export function watchPins(glass, sense) {
  glass.socket.bank.loads.add({ sense, forces: () => undefined });
}

/** The dots of one cell of a character module. */
export function cellOf(glass, row, col, height = 8) {
  return glass
    .dots()
    .slice(row * height, (row + 1) * height)
    .map((line) => line.slice(col * 5, col * 5 + 5));
}

/** What a graphic display has been asked to show. It refuses a blank picture, as drawing that did nothing would leave. */
export function wantedDots(lcd, { mayBeBlank = false } = {}) {
  const rows = Array.from({ length: lcd.height }, (_, y) =>
    Array.from({ length: lcd.width }, (_, x) => (lcd.getPixel(x, y) ? "#" : ".")).join(""),
  );
  if (!mayBeBlank && !rows.join().includes("#"))
    throw new Error("Nothing is drawn, so a blank glass would pass for right.");
  return rows;
}

/** A 5x8 picture that differs for each number, and is no character of the font. */
export function iconShape(number) {
  const row = (bits) => bits.toString(2).padStart(5, "0").replace(/0/g, ".").replace(/1/g, "#");
  return [21, number & 31, number >> 5, 27, 0, 17, 10, 4].map(row);
}
