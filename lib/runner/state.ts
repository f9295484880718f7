/** What the page is sent, and sends back. The page's own code reads these types too, so they need no Node. */
import type { Dial, Move } from "../simulator/parts/controls";

export { type Dial, digitsOf, wordsOf } from "../simulator/parts/controls";

/** How often the state is sent, at most. */
export const FRAME_MS = 30;

/** What the live page shows and sends its input to, in this process or in another. */
export interface PageBackend {
  state(): State;
  /** May throw if the input makes no sense. It does not wait for the move to be made. */
  take(input: Input, tab?: number): void;
  /** Lets go of whatever a browser's tab holds down. */
  letGo(tab: number): void;
}

export interface State {
  modules: ModuleState[];
  parts: PartState[];
  faults: string[];
  warnings: string[];
  /** Whether the boards' cables are in, if there is a board. */
  pluggedIn?: boolean;
  sketch?: SketchState;
  doctor?: DoctorState;
}

/** The sketch that `simulate` runs. */
export interface SketchState {
  name: string;
  /** It starts again when it is saved. */
  watched: boolean;
  starting: boolean;
  stuck: boolean;
  /** It has ended, and nothing went wrong. */
  finished?: boolean;
  /** What has ended it. */
  error?: string;
}

export interface DoctorState {
  /** What the doctor has said since the last answer. */
  notes: string[];
  /** What it is doing to the glass. */
  doing?: string;
  question?: { id: number; text: string; choices: Choice[] };
  fix?: string;
  reveal?: string[];
}

/** An answer that comes sooner than this after another is a key that was pressed twice. */
export const DOUBLE_PRESS_MS = 700;

export interface Choice {
  /** What is typed to choose it. */
  key: string;
  text: string;
}

export interface ModuleState {
  name: string;
  /** What stands under it, in place of its name and its light. */
  caption?: string;
  /** The name was cut short and has been completed. Its backlight's resistor could burn the user's own module. */
  guessed: boolean;
  /** Of `#` and `.`. */
  rows: string[];
  cell: { width: number; height: number };
  blink?: { x: number; y: number; width: number; height: number };
  paper: readonly [red: number, green: number, blue: number];
  ink: readonly [red: number, green: number, blue: number];
  backlight: number;
  /** Its dots shine by themselves, so it has no backlight to speak of. */
  oled?: boolean;
  text?: string[];
  /** Where its potentiometer stands. The picture fades from one place to the next. */
  contrast: string;
}

export interface PartState {
  id: string;
  /** A button, a keypad, a switch, a knob, an encoder, a sensor, or any kind of output. */
  kind: string;
  name: string;
  pins: string[];
  keys?: string[];
  dials?: Dial[];
  /** The id of the button that is under an encoder's knob. */
  switch?: string;
  values: number[];
  /** The values in a word or two. */
  text: string;
  /** The name of its element, and that element's properties. */
  picture?: { element: string } & Record<string, unknown>;
  /** The computer's keys for it, as a browser names them: one for each of its own, or down and up for each dial. */
  shortcuts: (string | null)[];
}

/** One of the choices of the doctor's question, by their numbers. */
export interface Answer {
  question: number;
  answer: string;
}

/** Named as the simulation's methods are. */
export const BOARD_ACTIONS = ["reset", "unplug", "plugIn"] as const;
export type BoardAction = (typeof BOARD_ACTIONS)[number];

/** `end` is for a sketch that does not answer. */
export type Input = ({ part: string } & Move) | { board: BoardAction } | Answer | { end: true };
