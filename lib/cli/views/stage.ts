import type { Board } from "johnny-five";
import { type Fault, simulationOf, type VirtualModule } from "../../simulator";
import type { Io } from "../../wire/io";

/** The simulated boards of one command, as its views see them. */
export class Stage {
  readonly boards: Board[] = [];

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

export function describeFault({ part, message, count }: Fault): string {
  return `${part}: ${message}${count > 1 ? ` (${count} times)` : ""}`;
}
