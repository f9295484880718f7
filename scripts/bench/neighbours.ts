/** A display that repaints, beside the components that are hardest to share a link with. */
import { sleep, type VirtualClock } from "../rig/clock";
import { addPiezo, addServo, addShiftRegister, addStrip, periodsOff, readImu } from "../rig/neighbours";
import type { LinkOptions, Rig } from "../rig/real-firmware";
import { UNO } from "./frames";
import { canBuild, holds, run, show, table } from "./report";
import { charLcd, drain, fullScreen, type Wiring } from "./trial";

/** Pins that none of the wirings has. */
const [STRIP, PIEZO, REGISTER] = [2, 2, [2, 3, 4]];
const SERVO = 6;

export interface StripTrial {
  leds?: number;
  everyMs?: number;
  screens?: number;
  wiring?: Wiring;
  /** What the sketch does straight after each `show()`. */
  then?: (frame: number) => void;
}

/** Full screens, while a strip changes its colour. */
export async function besideStrip(rig: Rig, trial: StripTrial = {}) {
  const { leds = 60, everyMs = 50, screens = 6, wiring = "4-bit", then } = trial;
  const { strip, frames } = addStrip(rig, STRIP, leds);
  await sleep(20);
  frames.length = 0;
  const wanted: typeof frames = [];
  const timer = setInterval(() => {
    const [red, green, blue] = [1, 3, 7].map((step) => ((wanted.length + 1) * step) % 256);
    strip.color([red, green, blue]);
    strip.show();
    then?.(wanted.length);
    wanted.push({ at: performance.now(), bytes: Array<number[]>(leds).fill([green, red, blue]).flat() });
  }, everyMs);
  const lcd = await charLcd(rig, wiring);
  const start = performance.now();
  let wrongScreens = 0;
  for (let seed = 0; seed < screens; seed++) {
    await lcd.home().print(fullScreen(seed).join("")).flush();
    if (!rig.breadboard.modules[0].shows(fullScreen(seed))) wrongScreens++;
  }
  const ms = (performance.now() - start) / screens;
  clearInterval(timer);
  await sleep(150);
  const delays = wanted.flatMap(({ at, bytes }) => {
    const shown = frames.find((frame) => frame.at > at && String(frame.bytes) === String(bytes));
    return shown ? [shown.at - at] : [];
  });
  const wrongFrames = wanted.length - delays.length;
  return { wrongScreens, ms, frames: wanted.length, wrongFrames, delayMs: Math.max(...delays) };
}

/** A repaint every 100 ms and a sensor that is read without end, while a shift register gets a value every 71 ms. */
export async function besideShiftRegister(
  rig: Rig,
  { wiring = "PCF8574", count = 56, size = 1 }: { wiring?: Wiring; count?: number; size?: number } = {},
) {
  const lcd = await charLcd(rig, wiring);
  const { register, values } = addShiftRegister(rig, REGISTER, size);
  readImu(rig, () => undefined);
  let seed = 0;
  const timer = setInterval(() => lcd.home().print(fullScreen(++seed).join("")), 100);
  const wanted: number[] = [];
  while (wanted.length < count) {
    await sleep(71);
    const bytes = Array.from({ length: size }, (_, i) => (wanted.length * 37 + i * 101 + 11) % 256);
    register.send(...bytes);
    wanted.push(bytes.reduce((value, byte) => value * 256 + byte));
  }
  clearInterval(timer);
  await lcd.flush();
  await sleep(50);
  const lost = wanted.filter((value) => !values.includes(value)).length;
  const wrongScreens = Number(!rig.breadboard.modules[0].shows(fullScreen(seed)));
  return { wrongScreens, values, wanted, wrongValues: Math.max(lost, values.length - (count - lost)) };
}

/** Beeps of 440 Hz for 100 ms, each at another moment of a repaint. Gives the worst. */
export async function besideBeep(rig: Rig, clock: VirtualClock, wiring: Wiring = "4-bit", beeps = 12) {
  const { piezo, rises } = addPiezo(rig, clock, PIEZO);
  const lcd = await charLcd(rig, wiring);
  let [off, periods, wrongScreens] = [0, 0, 0];
  for (let seed = 0; seed < beeps; seed++) {
    await drain(rig);
    rises.length = 0;
    const painting = lcd.home().print(fullScreen(seed).join("")).flush();
    await sleep(seed);
    piezo.frequency(440, 100);
    await Promise.all([painting, sleep(150)]);
    piezo.noTone();
    [off, periods] = [Math.max(off, periodsOff(rises, 440)), rises.length - 1];
    if (!rig.breadboard.modules[0].shows(fullScreen(seed))) wrongScreens++;
  }
  return { wrongScreens, off, periods };
}

const STRIPS = [
  [60, 50, 6],
  [190, 16, 2],
  [8, 5, 2],
];

/** How far a servo's pulse may be off, in microseconds. A degree is ten. */
const JITTER_LIMIT = 20;

export async function besideOthers(): Promise<void> {
  const rows: string[][] = [];
  const add = (name: string, wrongScreens: number, harm: number, of: string, limit: number, more = "") => {
    holds(name, wrongScreens === 0 && harm <= limit);
    rows.push([name, String(wrongScreens), `${harm} of ${of}`, String(limit), more]);
  };
  for (const firmware of ["node-pixel", "node-pixel with Winstar.h"] as const) {
    // With both, an Uno has no memory for the longest strip.
    const strips = STRIPS.filter(([leds]) => firmware === "node-pixel" || leds <= 60);
    for (const [leds, everyMs, screens] of canBuild(firmware, firmware) ? strips : []) {
      const strip = await run((rig) => besideStrip(rig, { leds, everyMs, screens }), { firmware });
      const times = `${show({ ms: strip.ms })} a screen, ${show({ ms: strip.delayMs })} to a frame`;
      const name = `${leds} NeoPixels every ${everyMs} ms, ${firmware}`;
      add(name, strip.wrongScreens, strip.wrongFrames, `${strip.frames} frames`, 0, times);
    }
  }
  const links: [string, LinkOptions][] = [["StandardFirmata", {}]];
  if (canBuild("WinstarFirmata", "winstar")) links.push(["WinstarFirmata", UNO]);
  for (const [label, link] of links) {
    const shift = await run(
      withServo((rig) => besideShiftRegister(rig)),
      link,
    );
    add(
      `a shift register, ${label}`,
      shift.wrongScreens,
      shift.wrongValues,
      `${shift.wanted.length} values`,
      0,
      shift.note,
    );
    for (const wiring of ["4-bit", "PCF8574"] as const) {
      const beep = await run(
        withServo((rig, clock) => besideBeep(rig, clock, wiring)),
        link,
      );
      add(
        `a beep, ${wiring}, ${label}`,
        beep.wrongScreens,
        beep.off,
        `${beep.periods} periods`,
        6,
        beep.note,
      );
    }
  }
  table(["beside a 20x4 that repaints", "wrong screens", "wrong at the neighbour", "limit", "notes"], rows);
}

/** Does the work while a servo holds its position. */
function withServo<Result>(work: (rig: Rig, clock: VirtualClock) => Promise<Result>) {
  return async (rig: Rig, clock: VirtualClock) => {
    const { pulses } = addServo(rig, SERVO);
    await sleep(100);
    pulses.length = 0;
    const result = await work(rig, clock);
    const jitter = Math.max(...pulses) - Math.min(...pulses);
    holds("a servo's pulses", pulses.length > 0 && jitter <= JITTER_LIMIT);
    return { ...result, note: `${rig.cable.baudRate} baud, a servo's pulses within ${jitter.toFixed(1)} µs` };
  };
}
