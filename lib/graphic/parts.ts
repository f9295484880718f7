import { five, readyBoard } from "../board/five";
import { checkChoice, numeric, quote } from "../checks";
import { Device } from "../display/device";
import { checkDisplayOptions } from "../display/options";
import type { Parts } from "../display/parts";
import type { Missing } from "../drawing/font";
import type { Chip } from "../modules/chip-layouts";
import { CELL_HEIGHT } from "../text/dots";
import { Icons } from "../text/icons";
import { DotGrid } from "./dot-grid";
import { assemble, GRAPHIC_OPTIONS, type GraphicLCD160x32Options, hardwareFor } from "./options";
import { GraphicPlanner } from "./planner";
import { findProblems } from "./reads";
import { Screen } from "./screen";

export interface GraphicParts extends Parts {
  grid: DotGrid;
  screen: Screen;
  planner: GraphicPlanner;
  chips: readonly Required<Chip>[];
  /** Warns of a character that a font lacks. */
  missing: Missing;
}

/** Checks the options of a graphic display and makes its parts. No pin is touched yet. */
export function graphicParts(options: GraphicLCD160x32Options): GraphicParts {
  checkDisplayOptions("GraphicLCD160x32", options, GRAPHIC_OPTIONS);
  const board = readyBoard("GraphicLCD160x32", options.board);
  const assembly = assemble(board.io, options);
  const { chips } = assembly;
  const screen = new Screen();
  screen.upsideDown = checkChoice("rotation", numeric(options.rotation ?? 0), [0, 180]) === 180;
  const planner = new GraphicPlanner(screen, chips);
  const device: Device = new Device({
    board,
    options,
    assembly,
    hardware: () => ({ ...hardwareFor(board.io, assembly, options.clockHz), planner }),
    findProblems: (diagnosis) => findProblems(diagnosis, chips),
  });
  const missing: Missing = (text, shownAs) => {
    const mend =
      "drawText() has more letters than print(), and takes any font from loadFont(). createChar() draws your own.";
    device.warnOnce(`${quote(text)} shows as ${quote(shownAs)}, because the font lacks it. ${mend}`, "text");
  };
  const icons = new Icons(five().LCD.Characters.DEFAULT, CELL_HEIGHT);
  return { device, grid: new DotGrid(screen, icons, missing), screen, planner, chips, missing };
}
