import type { Planner } from "../refresh-scheduler";
import type { Program } from "../../bus/bus";
import type { Encoder } from "./encoder";
import type { Format } from "../../controllers/hd44780";
import { CharPlanner } from "./planner";
import type { WantedCells } from "./wanted";

/** Sends a program to one of a module's controllers, counted from 0. */
export function* onController<Result>(controller: number, program: Program<Result>): Program<Result> {
  if (controller === 0) return yield* program;
  let step = program.next();
  while (!step.done) step = program.next(yield { ...step.value, enable: controller + 1 });
  return step.value;
}

/** A module's one or two controllers as one glass. Each has a planner of its own. */
export class Controllers implements Planner {
  readonly powerOnMs: number;
  readonly #planners: CharPlanner[];

  constructor(wanted: WantedCells, encoder: Encoder, format: Format) {
    this.powerOnMs = format.dialect.powerOnMs;
    this.#planners = wanted.geometry.controllers.map(
      (each) => new CharPlanner(wanted, encoder, format, each),
    );
  }

  forget(how: "start" | "refresh"): void {
    for (const planner of this.#planners) planner.forget(how);
  }

  /** Something else has moved the address counters. */
  forgetAddress(): void {
    for (const planner of this.#planners) planner.forgetAddress();
  }

  pass(): Program {
    return this.#onEach((planner) => planner.pass());
  }

  placeCursor(): Program {
    return this.#onEach((planner) => planner.placeCursor());
  }

  *#onEach(program: (planner: CharPlanner) => Program): Program {
    for (const [controller, planner] of this.#planners.entries())
      yield* onController(controller, program(planner));
  }
}
