import type { Board } from "johnny-five";
import { checkChoice, quote } from "../checks";
import { type Fault, simulationOf, type SimulationOptions, type VirtualModule } from "../simulator";
import type { Move } from "../simulator/parts/controls";
import { InputDriver } from "../simulator/parts/input-driver";
import type { Part } from "../simulator/parts/part";
import type { Io } from "../link/io";
import { moduleState, partStates } from "./page-state";
import { BOARD_ACTIONS, type Input, type PageBackend, type State } from "./state";

const MOST_WARNINGS = 5;

export type SessionOptions = Pick<SimulationOptions, "board" | "firmware">;

/** The simulated boards of one command, as its views see them. */
export class SimulatorSession implements PageBackend {
  readonly boards: Board[] = [];
  /** The latest of the boards' warnings. */
  warnings: string[] = [];
  /** What the command line or a test says of the boards that a sketch makes. It overrules the sketch. */
  readonly simulate: SimulationOptions;
  readonly #inputDriver = new InputDriver();
  readonly #onBoard: ((board: Board) => void) | undefined;

  constructor({ board, firmware }: SessionOptions = {}, onBoard?: (board: Board) => void) {
    this.#onBoard = onBoard;
    // `fast` is a board of its own.
    this.simulate = { ...(board && { board, fast: false }), ...(firmware && { firmware }) };
  }

  /** Takes a board on, and listens to its warnings. */
  add(board: Board): void {
    this.boards.push(board);
    this.#onBoard?.(board);
    board.on("warn", ({ class: owner, message }: { class: string; message: string }) => {
      if (owner === "Board") return;
      // One that comes again is the latest again, as when the cable is pulled twice.
      this.warnings = [...this.warnings.filter((old) => old !== message), message].slice(-MOST_WARNINGS);
    });
  }

  /** By an id that stays the same while other parts come and go. */
  get parts(): Map<string, Part> {
    return new Map(
      this.boards.flatMap((board, number) =>
        simulationOf(board).parts.map((part) => [`${number} ${part.kind} ${part.pins.join(" ")}`, part]),
      ),
    );
  }

  state(): State {
    return {
      modules: this.modules.map(moduleState),
      parts: partStates(this.parts),
      faults: this.faults.map(describeFault),
      warnings: this.warnings,
      pluggedIn: this.boards.map(simulationOf).at(0)?.cable.isOpen,
    };
  }

  take(input: Input, tab?: number): void {
    if ("board" in input) {
      const action = checkChoice("The action", input.board, BOARD_ACTIONS);
      return this.boards.forEach((board) => simulationOf(board)[action]());
    }
    if (!("part" in input)) throw new RangeError("Only input for a part or a board is taken here.");
    const { part, ...move } = input;
    void this.move(part, move, tab);
  }

  /** Throws at once if there is no such part, or it cannot make the move. */
  move(id: string, move: Move, holder?: number): Promise<void> {
    const part = this.parts.get(id);
    if (!part) throw new RangeError(`There is no part ${quote(id)}.`);
    return this.#inputDriver.make(part, move, holder);
  }

  letGo(holder: number): void {
    this.#inputDriver.letGo(holder);
  }

  get modules(): VirtualModule[] {
    return this.boards.flatMap((board) => simulationOf(board).modules);
  }

  get faults(): Fault[] {
    return this.boards.flatMap((board) => simulationOf(board).faults);
  }

  /** The faults, as a terminal shows them. */
  get faultLines(): string[] {
    return this.faults.map((fault) => `Fault in ${describeFault(fault)}`);
  }

  /** Whether everything that was drawn has reached the glass. */
  get settled(): boolean {
    return this.boards.every(
      (board) => !(board.io as Io).pending && simulationOf(board).cable.toBoard.length === 0,
    );
  }
}

function describeFault({ part, message, count }: Fault): string {
  return `${part}: ${message}${count > 1 ? ` (${count} times)` : ""}`;
}
