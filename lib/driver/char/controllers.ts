import type { Planner } from "../refresh-scheduler";
import type { Program } from "../../bus/bus";
import type { Encoder } from "./encoder";
import { type Format, functionSet } from "../../controllers/hd44780";
import type { Geometry } from "./geometry";
import { CharPlanner } from "./planner";
import type { WantedCells } from "./wanted";

/** Sends a program to one of a module's controllers, counted from 0. */
export function* onController<Result>(controller: number, program: Program<Result>): Program<Result> {
  if (controller === 0) return yield* program;
  let step = program.next();
  while (!step.done) step = program.next(yield { ...step.value, enable: controller + 1 });
  return step.value;
}

/** What a program reads from each controller, in one list. */
export function* fromEach<Item>({ controllers }: Geometry, program: () => Program<Item[]>): Program<Item[]> {
  const items: Item[] = [];
  for (const controller of controllers) items.push(...(yield* onController(controller, program())));
  return items;
}

/** How often the picture is painted while the glass's voltage rises. */
const STEP_MS = 25;

/** A module's one or two controllers as one glass. Each has a planner of its own. */
export class Controllers implements Planner {
  readonly powerOnMs: number;
  readonly #planners: CharPlanner[];
  readonly #format: Format;
  readonly #contrast: { level: number } | undefined;
  #sentContrast: number | undefined;
  #recovery: "start" | "refresh" | undefined;

  constructor(wanted: WantedCells, encoder: Encoder, format: Format, contrast?: { level: number }) {
    this.#format = format;
    this.#contrast = contrast;
    this.powerOnMs = format.controller.powerOnMs;
    this.#planners = wanted.geometry.controllers.map(
      (each) => new CharPlanner(wanted, encoder, format, each),
    );
  }

  forget(how: "start" | "refresh"): void {
    this.#sentContrast = undefined;
    if (this.#recovery !== "start") this.#recovery = how;
    for (const planner of this.#planners) planner.forget(how);
  }

  *forgetInSteps(mayBeSeen: boolean): Generator<number, void> {
    this.#sentContrast = undefined;
    for (const planner of this.#planners) yield* planner.forgetInSteps(mayBeSeen);
  }

  /** Something else has moved the address counters. */
  forgetAddress(): void {
    for (const planner of this.#planners) planner.forgetAddress();
  }

  *pass(): Program {
    const [format, how, wanted] = [this.#format, this.#recovery, this.#contrast];
    const { contrast } = format.controller;
    const wait = (busyMs: number) => ({ ...functionSet(format), busyMs });
    this.#recovery = undefined;
    if (contrast && wanted && this.#sentContrast !== wanted.level)
      for (const step of contrast.set((this.#sentContrast = wanted.level), format)) yield step;
    if (contrast && how === "start") yield wait(contrast.settleMs);
    yield* this.#onEach((planner) => planner.pass());
    // A refresh may have followed a loss of power. Most do not, so the picture goes on moving while it settles.
    for (let ms = 0; how === "refresh" && ms < (contrast?.settleMs ?? 0); ms += STEP_MS) {
      yield wait(STEP_MS);
      yield* this.#onEach((planner) => planner.pass());
    }
  }

  placeCursor(): Program {
    return this.#onEach((planner) => planner.placeCursor());
  }

  *#onEach(program: (planner: CharPlanner) => Program): Program {
    for (const [controller, planner] of this.#planners.entries())
      yield* onController(controller, program(planner));
  }
}
