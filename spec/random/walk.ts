/** Random calls on a random wiring and link, with accidents between them. */
import fc from "fast-check";
import { boardWith, displayOn, sleep } from "../support/bench";

/** A longer search also gets longer before it counts as hung. */
const RUNS = Number(process.env.RUNS ?? 1);

export const int = (min, max) => fc.integer({ min, max });
export const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
export const bare = (...names) => fc.tuple(fc.constantFrom(...names));
export const text = fc.string({ unit: fc.constantFrom(..."ab Z09\nЖЯБГéèêçłő█"), maxLength: 30 });
/** In any order, but the first is for R/W, which may not be on an analog pin. */
export const pins = fc
  .shuffledSubarray([2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16], { minLength: 15 })
  .filter(([rw]) => rw < 14);

const link = fc.record({
  baudRate: fc.constantFrom(19200, 57600, 115200),
  latency: fc.constantFrom(0, 1, 8, 20),
  jitter: fc.constantFrom(0, 0, 15),
  seed: int(0, 999),
  board: fc.constantFrom("uno", "uno", "mega", "leonardo", "r4-wifi", "r4-minima", "network"),
});

const accident = fc.oneof(
  call("wait", int(1, 120)),
  call("wait", int(1, 120)),
  call("noise", int(0, 999)),
  call("lose", int(1, 3)),
  call("reset", fc.boolean()),
  call("replug", int(0, 3000)),
  bare("ask", "sensors", "led", "refresh"),
);

function draw(lcd, [name, ...args]) {
  if (name === "anywhere") lcd.cursor(args[0] % lcd.rows, args[1] % lcd.cols);
  else lcd[name](...args);
}

async function happen([name, value], { board, simulation, breadboard }, lcd, glass) {
  if (name === "wait") await sleep(value);
  else if (name === "lose") simulation.dropAcknowledgements(value);
  else if (name === "ask") board.io.reportVersion(() => undefined);
  else if (name === "led") board.io.digitalWrite(17, 1);
  else if (name === "refresh") lcd.refresh();
  else if (name === "sensors" && !board.sensing) {
    board.sensing = true;
    board
      .i2cConfig({})
      .i2cRead(0x68, 0x3b, 14, () => undefined)
      .analogRead(3, () => undefined);
  } else if (name === "noise") {
    // Noise can turn what is on its way into a Clear that nobody waits for, so it strikes between frames.
    await lcd.flush();
    glass.scramble(value);
    lcd.refresh();
  } else if (name === "reset") {
    expect(breadboard.faults.all).toEqual([]);
    simulation.cable.repliesToDrop = 0;
    simulation.reset({ powerLoss: value });
    board.sensing = false;
    // A byte at the wrong moment holds a Mega in its bootloader, until the link has backed off.
    await sleep(board.io.pins.length === 70 ? 25_000 : 1950);
  } else if (name === "replug") {
    expect(breadboard.faults.all).toEqual([]);
    simulation.unplug();
    await sleep(value);
    simulation.cable.repliesToDrop = 0;
    simulation.plugIn();
    board.sensing = false;
    await sleep(3000);
  }
}

/** Each row is a name, what to draw and check, and how many walks to take. */
export function testWalks(rows) {
  test.each(rows)(
    "%s: after any calls, wiring, link and accidents, flush() leaves the wanted picture",
    walk,
    RUNS * 180_000,
  );
}

async function walk(_, { wiring, calls, check, firmware }, numRuns) {
  const steps = fc.array(
    fc.oneof({ weight: 2, arbitrary: fc.record({ draw: calls }) }, fc.record({ accident })),
    { maxLength: 25, size: "max" },
  );
  const property = fc.asyncProperty(wiring, link, steps, async ([module, options, actual], speed, script) => {
    const rig = await boardWith({ ...speed, actual, firmware });
    const { lcd, glass } = displayOn(rig, module, options);
    try {
      for (const step of script) {
        // A Leonardo's I2C bus is on pins 2 and 3, which the wiring or the light may have taken.
        const ownPins = options.pins ?? options.backlight;
        if (step.accident?.[0] === "sensors" && speed.board === "leonardo" && ownPins) continue;
        if (step.draw) draw(lcd, step.draw);
        else await happen(step.accident, rig, lcd, glass);
      }
      await lcd.flush();
      check(
        lcd,
        glass,
        script.flatMap((step) => (step.draw ? [step.draw] : [])),
      );
      expect(rig.simulation.faults).toEqual([]);
    } finally {
      rig.simulation.close();
      // This walk's faults are checked above, and must not be laid to a later one.
      rig.breadboard.faults.clear();
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 6),
    numRuns: numRuns * RUNS,
  });
}
