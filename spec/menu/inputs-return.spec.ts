import five from "johnny-five";
import { KeypadShield, Menu, RotaryEncoder } from "../../lib/api";
import { bench, boardWith, sleep } from "../support/bench";

const speed = () => ({ label: "Speed", value: 5, min: 0, max: 255 });
const editing = (value) => [">Speed" + `[${value}]`.padStart(10)];

/** Each accident, with the board that it happens to, and how long the inputs may take to return. */
const ACCIDENTS = [
  ["a reset", {}, (rig) => rig.reset(), 2300],
  ["a reset of StandardFirmata", { firmware: true }, (rig) => rig.reset(), 2300],
  ["a reset of WinstarFirmata", { firmware: "model" }, (rig) => rig.reset(), 2300],
  ["a reset of a Mega", { board: "mega" }, (rig) => rig.reset(), 20_000],
  ["a reset on a network", { board: "network" }, (rig) => rig.reset(), 2500],
  [
    "a pulled cable",
    {},
    ({ simulation }) =>
      away(
        () => simulation.unplug(),
        () => simulation.plugIn(),
      ),
    2500,
  ],
  [
    "a silence",
    {},
    ({ simulation }) =>
      away(
        () => simulation.mute(),
        () => simulation.mute(false),
      ),
    3000,
  ],
];

async function away(leave, come) {
  leave();
  await sleep(5000);
  come();
}

async function push({ setDigital }, pin) {
  setDigital(pin, 0);
  await sleep(40);
  setDigital(pin);
  await sleep(100);
}

async function click({ setDigital }) {
  for (const [pin, level] of [[2, 0], [3, 0], [2], [3]]) {
    setDigital(pin, level);
    await sleep(10);
  }
}

const button = ({ board }, pin) => new five.Button({ board, pin, isPullup: true });

describe.each(ACCIDENTS)("after %s", (_, link, accident, returnsInMs) => {
  test("every input works again, and a button that was down has stopped", async () => {
    const rig = await bench("WH1602B", {}, link);
    const { board, lcd, glass } = rig;
    rig.setVolts(0, 5);
    const keys = [];
    new KeypadShield({ board }).on("press", (key) => keys.push(key));
    const input = { up: button(rig, 4), select: button(rig, 13), encoder: [2, 3] };
    const menu = new Menu({ lcd, input, items: [speed()] }).select();
    await lcd.flush();

    rig.setDigital(4, 0);
    await sleep(590);
    expect(glass).toShow(editing(8));
    const over = accident(rig);
    await sleep(100);
    rig.setDigital(4);
    await over;
    await sleep(returnsInMs);
    // The board had answered before the accident, which allows one more step.
    const stoppedAt = [8, 9].find((value) => glass.shows(editing(value)));

    await push(rig, 4);
    await click(rig);
    await push(rig, 13);
    rig.setVolts(0, 0);
    await sleep(80);
    expect([menu.get("Speed"), keys]).toEqual([stoppedAt + 2, ["right"]]);
  });
});

test("a select that was down at a reset chooses nothing", async () => {
  const rig = await bench("WH1602B");
  const action = jest.fn();
  const input = { down: button(rig, 2), select: button(rig, 3) };
  new Menu({ lcd: rig.lcd, input, items: [{ label: "Go", action }] });
  await rig.lcd.flush();
  rig.setDigital(3, 0);
  await sleep(50);
  rig.board.io.reset();
  rig.setDigital(3);
  await sleep(500);
  expect(action).not.toHaveBeenCalled();
  await push(rig, 3);
  expect(action).toHaveBeenCalledTimes(1);
});

test("a keypad's key that was down at a reset stops at once", async () => {
  const { board, lcd, glass, reset, setVolts } = await bench("WH1602B");
  new Menu({ lcd, input: new KeypadShield({ board }), items: [speed()] }).select();
  await lcd.flush();
  setVolts(0, 0.5);
  await sleep(620);
  expect(glass).toShow(editing(8));
  reset();
  setVolts(0, 5);
  await sleep(3000);
  expect(glass).toShow(editing(9));
});

test.each([false, true])(
  "with no display, the port's other inputs see no press and its relay is put back (real firmware: %s)",
  async (firmware) => {
    const rig = await boardWith({ firmware });
    const { board, breadboard } = rig;
    const heard = [];
    new RotaryEncoder({ board, pins: [2, 3] }).on("turn", (by) => heard.push(by));
    button(rig, 4).on("press", () => heard.push("start"));
    new five.Switch({ board, pin: 5 }).on("close", () => heard.push("closed"));
    new five.Relay({ board, pin: 7 }).close();
    await sleep(50);
    expect(breadboard.pins.driveOf(7)).toBe(1);
    rig.reset();
    await sleep(2300);
    expect([heard, breadboard.pins.driveOf(7)]).toEqual([[], 1]);
    await click(rig);
    await push(rig, 4);
    expect(heard).toEqual([1, "start"]);
  },
);

test("buttons on an expander come back too, and a board that did not restart is not asked twice", async () => {
  const rig = await bench("WH1602B");
  let levels = 0xff;
  rig.breadboard.i2cChips.set(0x21, { start: () => undefined, write: () => undefined, read: () => levels });
  const expander = new five.Expander({ controller: "PCF8574", address: 0x21, board: rig.board });
  const board = new five.Board.Virtual(expander);
  await sleep(50);
  const [up, select] = [0, 1].map((pin) => new five.Button({ board, pin, invert: true }));
  new Menu({ lcd: rig.lcd, input: { up, select }, items: [speed()] }).select();
  const press = async (ms) => {
    levels = 0xfe;
    await sleep(ms);
    levels = 0xff;
  };
  await rig.lcd.flush();
  await press(100);
  rig.reset();
  await sleep(3000);
  expect(rig.glass).toShow(editing(7));
  await press(100);
  await sleep(100);
  expect(rig.glass).toShow(editing(8));

  const readings = async () => {
    const count = jest.fn();
    expander.on("digital-read-0", count);
    await sleep(950);
    return count.mock.calls.length;
  };
  const before = await readings();
  rig.cable.open();
  await sleep(1000);
  expect(Math.abs((await readings()) - before)).toBeLessThan(10);
  expect(rig.board.io.listenerCount("I2C-reply-33-0")).toBe(2);
});
