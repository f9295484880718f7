import type { FiveBoard } from "../../board/five";
import { resolveAnalogPin, watchAnalog } from "../../board/inputs";
import {
  keyAt,
  KEYPAD_KEYS,
  type KeypadKey,
  type KeypadReadings,
  LEAST_IDLE,
  STEADY,
  twinsIn,
} from "../../menu/inputs/ladder";
import { simulationOf } from "../../simulator";
import type { ConnectedDisplay } from "../connected-display";
import type { Prompter } from "./prompter";

/** How long the doctor waits for a key to go down, or up. */
const PATIENCE_MS = 30_000;

/** This many readings in a row must agree. */
const IN_A_ROW = 4;

const SEATED = "Check that the shield is pushed all the way in, and that nothing else is wired to A0.";

/** Measures each key of a keypad shield. Resolves with the fix, or with nothing if the usual readings fit. */
export async function examineKeys(
  connected: ConnectedDisplay,
  prompter: Prompter,
): Promise<string | undefined> {
  const choices = { yes: "Yes, I will press each key", no: "No" };
  if ((await prompter.ask("Check the shield's five keys too?", choices, "no")) === "no") return undefined;
  if (connected.glass) prompter.say("The simulator presses each key for you.");

  // A0 is read throughout, so that no press falls between two waits.
  const stop = watchKeys(connected, () => undefined);
  return await measureAll(connected, prompter).finally(stop);
}

async function measureAll(connected: ConnectedDisplay, prompter: Prompter): Promise<string | undefined> {
  const idle = await steadyReading(connected, () => true);
  if (idle === undefined) return `A0, which the keys share, gives no steady reading. ${SEATED}`;
  if (idle <= LEAST_IDLE)
    return `With no key down A0 reads ${idle}, where it should read about 1023. A key may be stuck. ${SEATED}`;

  const readings = {} as Record<KeypadKey, number>;
  for (const key of KEYPAD_KEYS) {
    prompter.say(`Press the ${key} key firmly, and let it go.`);
    connected.lcd.clear().print(`Press ${key}`);
    const reading = await measure(connected, key);
    if (typeof reading === "string") return reading;
    prompter.say(`It reads ${(readings[key] = reading)}.`);
  }
  connected.lcd.clear();
  return judge(readings, prompter);
}

/** The key's reading, or else the fix. A contact that is only half closed reads too high, so the lowest counts. */
async function measure(connected: ConnectedDisplay, key: KeypadKey): Promise<number | string> {
  const press = simulatedKey(connected, key);
  press?.(1);
  let lowest = await steadyReading(connected, (reading) => reading <= LEAST_IDLE);
  press?.(0);
  if (lowest === undefined)
    return `The ${key} key did not change what A0 reads. ${SEATED} The key may be broken.`;
  for (;;) {
    const before: number = lowest;
    const next = await steadyReading(
      connected,
      (reading) => reading > LEAST_IDLE || reading < before - STEADY,
    );
    if (next === undefined) return `The ${key} key stays down. It may be stuck.`;
    if (next > LEAST_IDLE) return lowest;
    lowest = next;
  }
}

function judge(readings: KeypadReadings, prompter: Prompter): string | undefined {
  const twins = twinsIn(readings);
  if (twins)
    return `The ${twins.join(" and ")} keys read nearly the same. If you pressed one of them twice, run the doctor again. If not, the shield is faulty.`;
  const usual = KEYPAD_KEYS.every((key) => keyAt(readings[key]) === key);
  const list = KEYPAD_KEYS.map((key) => `${key}: ${readings[key]}`).join(", ");
  prompter.say(usual ? "These are usual readings, so your sketch needs only:" : "The line for your sketch:");
  prompter.sayCode(`const keypad = new KeypadShield(${usual ? "" : `{ readings: { ${list} } }`});`);
  return usual
    ? undefined
    : "This shield has other resistors than most. Paste the line above into your sketch.";
}

/** The first steady reading of A0 that is `wanted`, or nothing if none comes in time. */
function steadyReading(
  connected: ConnectedDisplay,
  wanted: (reading: number) => boolean,
): Promise<number | undefined> {
  return new Promise((resolve) => {
    let recent: number[] = [];
    const end = (reading?: number) => {
      clearTimeout(timer);
      stop();
      resolve(reading);
    };
    const heard = (reading: number) => {
      recent = [...recent, reading].slice(-IN_A_ROW);
      const [least, middle, most] = [0, IN_A_ROW / 2, IN_A_ROW - 1].map(
        (i) => recent.toSorted((a, b) => a - b)[i],
      );
      if (most - least <= STEADY / 2 && wanted(middle)) end(middle);
    };
    const timer = setTimeout(end, PATIENCE_MS);
    const stop = watchKeys(connected, heard);
  });
}

function watchKeys(connected: ConnectedDisplay, heard: (reading: number) => void): () => void {
  const board = connected.board as unknown as FiveBoard;
  const pin = resolveAnalogPin(board.io, "The keypad's pin", "A0");
  return watchAnalog(board, pin, { heard, cutOff: () => undefined });
}

/** What presses a key of the simulator's shield, and lets it go. */
function simulatedKey(
  { board, glass }: ConnectedDisplay,
  key: KeypadKey,
): ((down: 0 | 1) => void) | undefined {
  const keypad = glass && simulationOf(board).parts.find(({ keys }) => keys?.includes(key));
  return keypad && ((down) => keypad.set?.(keypad.keys?.indexOf(key) ?? 0, down));
}
