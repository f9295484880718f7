import Module from "node:module";
import type { Board } from "johnny-five";
import { ALWAYS_SIMULATED, type FiveBoard } from "../../board/five";
import { firmataOn, keepInjectWorking, wantsRepl } from "../../board/handshake";
import { configure } from "../../displays/char/config";
import type { CharLCDOptions } from "../../displays/char/options";
import { messageOf } from "../../checks";
import { Simulation, simulationOf, type SimulationOptions } from "../../simulator/simulation";
import type { SimulatorSession } from "../session";
import type { Effects } from "./hints";

type Options = Record<string, unknown> & { repl?: boolean; simulate?: boolean | SimulationOptions };
type Class<Argument, Made> = new (argument?: Argument) => Made;

export interface PatchableFive {
  Board: Class<Options, FiveBoard> & { mount(options: unknown): FiveBoard };
  Boards: Class<unknown, FiveBoard[]>;
  LCD: Class<Options | unknown[], object>;
  Expander: Class<unknown, object>;
  Animation: Effects;
  Repl: { prototype: { initialize: (this: { context: object }, callback?: () => void) => void } };
}

/** Makes every board that a sketch creates with this copy of Johnny-Five a virtual one in the session. */
export function virtualise(five: PatchableFive, session: SimulatorSession): void {
  const plugIn = ({ simulate, ...options }: Options) => {
    const simulation = new Simulation(
      { ...(typeof simulate === "object" ? simulate : {}), ...session.simulate },
      57600,
    );
    const io = firmataOn(simulation.cable, { path: "the simulator", askAfter: 5000 }, () => undefined);
    process.nextTick(() => simulation.cable.emit("open"));
    const adopt = (board: FiveBoard) => {
      simulation.serve(board);
      keepInjectWorking(board);
      session.add(board as unknown as Board);
      return board;
    };
    return { options: { ...options, port: undefined, io }, adopt };
  };

  five.Board = new Proxy(Object.assign(five.Board, { [ALWAYS_SIMULATED]: true }), {
    construct(Real, [given = {}]: [Options?], Made) {
      // five.Board.Virtual() is no board of its own: its pins are an expander's, on a board that is simulated already.
      if (given.io instanceof five.Expander) return Reflect.construct(Real, [given], Made) as FiveBoard;
      const { options, adopt } = plugIn({ ...given, repl: wantsRepl(given) });
      return adopt(Reflect.construct(Real, [options], Made) as FiveBoard);
    },
  });

  five.Boards = new Proxy(five.Boards, {
    construct(Real, [given]: [Options | unknown[]]) {
      const all = Array.isArray(given) ? { ports: given } : given;
      const plugs = (all.ports as (string | Options)[]).map((port) =>
        plugIn(typeof port === "string" ? { id: port } : port),
      );
      const boards = new Real({ ...all, repl: wantsRepl(all), ports: plugs.map(({ options }) => options) });
      plugs.forEach(({ adopt }, i) => adopt(boards[i]));
      return boards;
    },
  });

  // Johnny-Five's own LCD gets a module too, so that a sketch can be seen before and after it moves over.
  five.LCD = new Proxy(five.LCD, {
    construct(Real, [given = {}]: [(Options | unknown[])?], Made) {
      const { pins, rows, cols, controller, address } = Array.isArray(given)
        ? ({ pins: given } as Options)
        : given;
      const board = five.Board.mount(given);
      try {
        const { config } = configure(board.io, { pins, rows, cols, controller, address } as CharLCDOptions);
        simulationOf(board).breadboard.wire(config);
      } catch (error) {
        console.error(`Warning: this five.LCD is not shown. ${messageOf(error)}`);
      }
      return Reflect.construct(Real, [given], Made) as object;
    },
  });
}

/** node-pixel throws unless the firmware has its own name. That would end a sketch whose other parts can be shown. */
export function admitNodePixel(sketch: string): void {
  let plugin: { Strip: Class<object, object> };
  try {
    plugin = Module.createRequire(sketch)("node-pixel") as typeof plugin;
  } catch {
    return;
  }
  const make = (Real: typeof plugin.Strip, [options]: object[], Made: object = Real) =>
    Reflect.construct(Real, [{ ...options, skip_firmware_check: true }], Made as typeof Real);
  plugin.Strip = new Proxy(plugin.Strip, {
    construct: make,
    apply: (Real, _, args: object[]) => make(Real, args),
  });
}
