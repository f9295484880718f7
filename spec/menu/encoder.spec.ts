import five from "johnny-five";
import { Menu, RotaryEncoder } from "../../lib/api";
import { bench, boardWith, sleep, world } from "../support/bench";

/** Turns the knob on pins 2 and 3 by some clicks, from a rest at one level of both lines. */
async function turn({ setDigital }, clicks, { rest = 1, clickMs = 80 } = {}) {
  for (let click = 0; click < Math.abs(clicks); click++) {
    for (const level of [1 - rest, rest]) {
      for (const pin of clicks > 0 ? [2, 3] : [3, 2]) {
        setDigital(pin, level);
        await sleep(clickMs / 4);
      }
    }
  }
}

describe.each([false, true])("alone, with real firmware: %s", (firmware) => {
  test.each([1, 0])(
    "one that rests at %i tells of every click, beside a button on its port",
    async (rest) => {
      const rig = await boardWith({ firmware });
      for (const pin of [2, 3]) rig.setDigital(pin, rest);
      new five.Button({ board: rig.board, pin: 4, isPullup: true });
      const [knob, heard] = [new RotaryEncoder({ board: rig.board, pins: [2, 3] }), []];
      knob.on("turn", (by) => heard.push(by));
      await sleep(50);
      await turn(rig, 3, { rest, clickMs: 20 });
      expect(heard).toEqual([1, 1, 1]);
      await turn(rig, -2, { rest, clickMs: 20 });
      expect(heard).toEqual([1, 1, 1, -1, -1]);
    },
  );
});

test("one that was within a click as the sketch started counts right once it has stood still", async () => {
  const rig = await boardWith();
  for (const pin of [2, 3]) rig.setDigital(pin, 0);
  const [knob, heard] = [new RotaryEncoder({ board: rig.board, pins: [2, 3] }), []];
  knob.on("turn", (by) => heard.push(by));
  for (const pin of [2, 3]) await sleep(50).then(() => rig.setDigital(pin, 1));
  await sleep(1500);
  for (const clicks of [1, -1, 1, -1]) await turn(rig, clicks);
  expect(heard).toEqual([1, -1, 1, -1]);
});

test("it is a Johnny-Five component, until it is closed", async () => {
  const rig = await boardWith();
  const [knob, heard] = [new RotaryEncoder({ board: rig.board, pins: [2, "3"], id: "volume" }), []];
  knob.on("turn", (by) => heard.push(by));
  expect([knob.id, knob.pins, rig.board.register]).toEqual(["volume", { a: 2, b: 3 }, [knob]]);
  knob.close();
  await turn(rig, 1);
  expect([heard, rig.board.register, world.clock.pendingTimers]).toEqual([[], [], 0]);
});

test.each([
  [undefined, /RotaryEncoder takes an object with pins/],
  [[2, 3], /RotaryEncoder takes an object with pins/],
  [{}, /pins must list two pins, as \[2, 3\] does, not undefined/],
  [{ pins: [2, 2] }, /Pin 2 is given twice/],
  [{ pins: [2, 99] }, /pin B is 99, which is not a pin/],
  [{ pins: [2, 3], halfSteps: "yes" }, /halfSteps must be/],
])("%j is refused", async (options, message) => {
  const { board } = await boardWith();
  const given = options && !Array.isArray(options) ? { board, ...options } : options;
  expect(() => new RotaryEncoder(given)).toThrow(message);
  expect(board.register).toEqual([]);
});

describe("in a menu", () => {
  async function withMenu(items) {
    const rig = await bench("WH1602B");
    const select = new five.Button({ board: rig.board, pin: 4, isPullup: true });
    const encoder = new RotaryEncoder({ board: rig.board, pins: [2, 3] });
    const menu = new Menu({ lcd: rig.lcd, input: { encoder, select }, items });
    await rig.lcd.flush();
    return { ...rig, menu, encoder, select };
  }
  const number = (max) => [{ label: "Far", value: 0, min: 0, max }];

  test.each([
    ["slowly, each click is one step", 1000, 20, 80, 20],
    ["fast, it speeds up on a wide range", 1000, 20, 20, 124],
    ["fast for a few clicks, it does not", 1000, 4, 20, 4],
    ["fast on a narrow range, it does not", 15, 12, 20, 12],
  ])("turned %s", async (_, max, clicks, clickMs, value) => {
    const rig = await withMenu(number(max));
    rig.menu.select();
    await turn(rig, clicks, { clickMs });
    await rig.lcd.flush();
    expect(rig.glass).toShow([">Far" + `[${value}]`.padStart(12)]);
  });

  test("after a spin, a click back is one step", async () => {
    const rig = await withMenu(number(1000));
    rig.menu.select();
    await turn(rig, 20, { clickMs: 20 });
    await turn(rig, -1, { clickMs: 20 });
    await rig.lcd.flush();
    expect(rig.glass).toShow([">Far       [123]"]);
  });

  test("a spin skips no row of a list", async () => {
    const rig = await withMenu(Array.from({ length: 99 }, (_, i) => ({ label: `Row ${i}`, action() {} })));
    await turn(rig, 20, { clickMs: 20 });
    await rig.lcd.flush();
    expect(rig.glass).toShow([" Row 19", ">Row 20"]);
  });

  test("the sketch's own encoder outlives the menu, and keeps its own options", async () => {
    const { menu, encoder, select, ...rig } = await withMenu(number(9));
    const heard = [];
    menu.close();
    encoder.on("turn", (by) => heard.push(by));
    await turn(rig, 1);
    expect([heard, encoder.listenerCount("turn")]).toEqual([[1], 1]);
    const make = (input) => () => new Menu({ lcd: rig.lcd, input, items: number(9) });
    expect(make({ encoder, select, halfSteps: true })).toThrow(/Give halfSteps to the encoder itself/);
    expect(make({ encoder, select: new five.Button({ board: rig.board, pin: 3 }) })).toThrow(/given twice/);
  });
});
