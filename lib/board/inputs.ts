import { quote } from "../checks";
import { linkOf } from "../link/board-state";
import { hostOf, type Io, isFirmata, type Level, MODE } from "../link/io";
import { SAMPLING_MS } from "./earlier-writes";
import { five, type FiveBoard } from "./five";
import { guardOf } from "./guard";
import type { ComponentOptions } from "./registration";
import { PULL_UP } from "./wanted-board";

/** Where an input is. Pins go by their numbers, so an Uno's A0 is 14. */
type Place = { pin: number } | { pins: { a: number; b: number } } | { address: number };

/** What an IO plugin has for reading. */
interface ReadingIo extends Io {
  analogRead(channel: number, listener: (reading: number) => void): void;
  digitalRead(pin: number, listener: (level: number) => void): void;
  reportAnalogPin?(channel: number, on: number): void;
  getSamplingInterval?(): number;
}

/** Registers an input, for displays to warn of its pins and the simulator to show it. Returns what takes it off the board. */
export function registerInput(
  board: FiveBoard,
  component: object,
  place: Place,
  { id, custom }: ComponentOptions = {},
): () => void {
  const { Board } = five();
  const options = { board, id, custom, ...place };
  Board.Component.call(component, Board.Options(options), { normalizePin: false });
  return () => {
    const { register } = board;
    if (register.includes(component)) register.splice(register.indexOf(component), 1);
  };
}

/** The number of the pin that `"A0"` names. As in Johnny-Five's `Sensor`, 0 means A0 too. */
export function resolveAnalogPin(io: Io, option: string, given: unknown): number {
  const pins = io.analogPins ?? [];
  const [, channel] = /^A?(\d+)$/i.exec(String(given)) ?? [];
  const pin = pins[Number(channel)] ?? pins.find((each) => each === given);
  if (pin !== undefined) return pin;
  const advice = pins.length > 0 ? `Use one of "A0" to "A${pins.length - 1}".` : "This board has none.";
  throw new RangeError(`${option} is ${quote(given)}, which is not an analog input. ${advice}`);
}

export interface Watcher<Heard extends unknown[]> {
  heard(...heard: Heard): void;
  /** The board has restarted or is gone. Once it is back, more is heard. */
  cutOff(): void;
}

/** Tells of each reading, and the milliseconds between two. Returns what stops it. */
export function watchAnalog(
  board: FiveBoard,
  pin: number,
  watcher: Watcher<[reading: number, everyMs: number]>,
): () => void {
  const io = board.io as ReadingIo;
  const channel = io.analogPins?.indexOf(pin) ?? pin;
  const event = `analog-read-${channel}`;
  const hear = (reading: number) => watcher.heard(reading, io.getSamplingInterval?.() || SAMPLING_MS);
  io.pinMode(channel, MODE.analog);
  io.analogRead(channel, hear);
  const letGo = onCutOff(board, () => watcher.cutOff());
  return () => {
    letGo();
    if (io.off(event, hear).listenerCount(event) === 0) io.reportAnalogPin?.(channel, 0);
  };
}

/** Pulls pins up, and tells all their levels: at first, and whenever one may have changed. Returns what stops it. */
export function watchLevels(
  board: FiveBoard,
  pins: readonly number[],
  watcher: Watcher<[levels: readonly Level[]]>,
): () => void {
  const io = board.io as ReadingIo;
  // Some Firmatas say nothing of a port that is all low. Other plugins tell only of changes.
  const levels = pins.map((): Level => (isFirmata(io) ? 0 : 1));
  // A report that was already on its way has the pins as they were before the pull-ups.
  let isReady = false;
  for (const pin of pins) {
    const hasMode = io.pins[pin]?.supportedModes?.includes(PULL_UP);
    io.pinMode(pin, hasMode ? PULL_UP : MODE.input);
    if (!hasMode) io.digitalWrite(pin, 1);
  }
  const stops = pins.map((pin, index): (() => void) => {
    // Firmata reports a whole port, lowest pin first. Pins that changed together must be heard together.
    const moreFollow = isFirmata(io) && pins.some((other) => other > pin && other >> 3 === pin >> 3);
    const hear = (level: number) => {
      levels[index] = level ? 1 : 0;
      if (isReady && !moreFollow) watcher.heard(levels);
    };
    io.digitalRead(pin, hear);
    return () => io.off(`digital-read-${pin}`, hear);
  });
  let isStopped = false;
  const ready = () => {
    if (isStopped) return;
    isReady = true;
    watcher.heard(levels);
  };
  const cutOff = () => {
    isReady = false;
    watcher.cutOff();
  };
  const { restarts } = guardOf(board);
  restarts?.on("cutOff", cutOff).on("restored", ready);
  if (restarts) restarts.whenReported(ready);
  else ready();
  return () => {
    isStopped = true;
    restarts?.off("cutOff", cutOff).off("restored", ready);
    for (const stop of stops) stop();
  };
}

/** Calls back whenever the board has restarted or is gone. Returns what stops that. */
export function onCutOff(board: FiveBoard, listener: () => void): () => void {
  const restarts = guardOf(board).restarts?.on("cutOff", listener);
  return () => restarts?.off("cutOff", listener);
}

/**
 * Gives a function that says whether a component's board has answered since the function last said so. A board that restarts
 * is silent for two seconds, and tells of no release meanwhile.
 */
export function watchAnswers({ io }: { io?: Io }): () => boolean {
  if (!io || !isFirmata(hostOf(io))) return () => true;
  let answered = true;
  return () => {
    if (!answered) return false;
    answered = false;
    linkOf(io).whenDone(() => (answered = true));
    return true;
  };
}
