import { five, readyBoard } from "../board/five";
import { Device } from "../display/device";
import { checkDisplayOptions } from "../display/options";
import type { Parts } from "../display/parts";
import { Icons } from "../text/icons";
import { romOf } from "../text/rom";
import { Controllers } from "./controllers";
import { Encoder } from "./encoder";
import { Geometry } from "./geometry";
import { hardwareFor } from "./hardware";
import type { Format } from "./instructions";
import { CHAR_OPTIONS, type CharLCDOptions, configure } from "./options";
import { RawPort } from "./raw";
import { findProblems } from "./reads";
import { Screen } from "./screen";

export interface CharParts extends Parts {
  grid: Screen;
  encoder: Encoder;
  planner: Controllers;
  format: Format;
  raw: RawPort;
}

/** Checks the options of a character display and makes its parts. No pin is touched yet. */
export function charParts(owner: string, options: CharLCDOptions): CharParts {
  checkDisplayOptions(owner, options, CHAR_OPTIONS);
  const board = readyBoard(owner, options.board);
  const config = configure(board.io, options);
  const { assembly, format } = config;
  const geometry = new Geometry(config.shape);
  const device: Device = new Device({
    board,
    options,
    assembly,
    hardware: () => hardwareFor(board.io, config, planner),
    findProblems: (diagnosis) => findProblems(diagnosis, format, geometry),
    onChange: () => encoder.invalidate(),
  });
  const icons = new Icons(five().LCD.Characters.DEFAULT, geometry.cellHeight);
  const grid = new Screen(geometry, icons, config.wrap);
  const encoder = new Encoder(grid, romOf(assembly.module), (text) => device.warnOnce(text));
  const planner = new Controllers(grid, encoder, format);
  return { device, grid, encoder, planner, format, raw: new RawPort(grid, format) };
}
