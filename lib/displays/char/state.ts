import type { Warn } from "../../warnings";
import { five, readyBoard } from "../../board/five";
import { Device } from "../device";
import { checkDisplayOptions } from "../options";
import type { DisplayState } from "../state";
import { CellGrid } from "../../surface/pictures/cell-grid";
import type { Picture } from "../../surface/pictures/picture";
import { Stack } from "../../surface/pictures/stack";
import { Icons } from "../../surface/text/icons";
import { romOf } from "../../surface/text/rom";
import { Controllers } from "../../driver/char/controllers";
import { Encoder } from "../../driver/char/encoder";
import { Geometry } from "../../driver/char/geometry";
import type { Format } from "../../controllers/hd44780";
import { configure, contrastCaveat } from "./config";
import { CHAR_OPTIONS, type CharLCDOptions } from "./options";
import { findProblems } from "./self-test";
import { WantedCells } from "../../driver/char/wanted";

export interface CharState extends DisplayState<CellGrid> {
  wanted: WantedCells;
  planner: Controllers;
  format: Format;
  /** Whether a colour that is out of range is clamped, as by `five.LCD`, and not refused. */
  lenient?: boolean;
}

/** Checks the options of a character display and makes its state. No pin is touched yet. */
export function charState(owner: string, options: CharLCDOptions): CharState {
  checkDisplayOptions(owner, options, CHAR_OPTIONS);
  const board = readyBoard(owner, options.board);
  const { config, shape, format, wrap, contrast } = configure(board.io, options);
  const layout = new Geometry(shape);
  const warnOnce: Warn = (message, topic) => device.warnOnce(message, topic);
  const wanted: WantedCells = new WantedCells(layout, () => stack.top);
  const rom = romOf(config.module);
  const encoder = new Encoder(
    wanted,
    rom,
    warnOnce,
    config.module.romGuessed ? config.module.rom : undefined,
  );
  const planner = new Controllers(wanted, encoder, format, contrast);
  const device: Device = new Device({
    board,
    options,
    config,
    caveat: contrastCaveat(config, options),
    planner,
    findProblems: (diagnosis) => findProblems(diagnosis, format, layout),
    onChange: () => encoder.invalidate(),
  });
  const icons = new Icons(five().LCD.Characters.DEFAULT, layout.cellHeight);
  const stack = new Stack(() => new CellGrid({ layout, wrap, icons, warnOnce }), device);
  const encoderOf = (page: Picture<CellGrid>) =>
    new Encoder(new WantedCells(layout, () => page, wanted.pinned), rom, () => undefined);
  return {
    device,
    stack,
    wanted,
    describe: (page) => String(page ? encoderOf(page) : encoder),
    glyphAt: (code) => wanted.pinned[layout.slotOf(code) ?? -1],
    planner,
    format,
    contrast,
  };
}
