import { five, readyBoard } from "../../board/five";
import { contrastOf } from "../contrast";
import { Device } from "../device";
import { checkDisplayOptions } from "../options";
import type { DisplayState } from "../state";
import { CELL_HEIGHT } from "../../surface/text/dots";
import { Icons } from "../../surface/text/icons";
import { DotGrid, type DotGridOptions } from "../../surface/pictures/dot-grid";
import type { Picture } from "../../surface/pictures/picture";
import { checkRotation, Screen } from "../../surface/pictures/screen";
import { Stack } from "../../surface/pictures/stack";
import { Chipset } from "../../driver/graphic/chipset";
import { configure } from "./config";
import { GRAPHIC_OPTIONS, type GraphicLCDOptions } from "./options";
import { GraphicPlanner } from "../../driver/graphic/planner";
import { findProblems } from "./self-test";
import { WantedDots } from "../../driver/graphic/wanted";

export interface GraphicState extends DisplayState<DotGrid> {
  wanted: WantedDots;
  planner: GraphicPlanner;
  chipset: Chipset;
}

/** Checks the options of a graphic display and makes its state. No pin is touched yet. */
export function graphicState(owner: string, options: GraphicLCDOptions): GraphicState {
  checkDisplayOptions(owner, options, GRAPHIC_OPTIONS);
  const board = readyBoard(owner, options.board);
  const config = configure(board.io, options);
  const chipset = new Chipset(config);
  const contrast = contrastOf(config, options.contrast, chipset.description.contrast?.usual);
  const { width, height } = config.module;
  const screen = new Screen(width, height, checkRotation("rotation", options.rotation ?? 0));
  const wanted = new WantedDots(screen, () => stack.top.grid);
  const planner = new GraphicPlanner(wanted, chipset, contrast);
  // A chip that is never busy needs no probe of the board's speed.
  const { pacing = chipset.description.busyMs > 0 ? "auto" : "wire" } = options;
  const device: Device = new Device({
    board,
    options: { ...options, pacing },
    config,
    planner,
    findProblems: (diagnosis) => findProblems(diagnosis, chipset),
  });
  const grid: DotGridOptions = {
    screen,
    icons: new Icons(five().LCD.Characters.DEFAULT, CELL_HEIGHT),
    warnOnce: (message, topic) => device.warnOnce(message, topic),
    onScroll: (scrolled, rows) => wanted.follow(scrolled, rows),
  };
  const stack: Stack<DotGrid> = new Stack(() => new DotGrid(grid), device);
  const describe = (page?: Picture<DotGrid>) =>
    String(page ? new WantedDots(screen, () => page.grid) : wanted);
  return { device, stack, wanted, describe, contrast, planner, chipset };
}
