import five from "johnny-five";
import { KeypadShield, Menu } from "../../lib/api";
import { bench, boardWith, sleep, world } from "../support/bench";
import { panel, robotItems } from "./panel";

const READINGS = { right: 0, up: 100, down: 257, left: 410, select: 640 };

function keypadOn({ board, simulation }, options = {}) {
  simulation.setAnalog("A0", 1023);
  return new KeypadShield({ board, ...options });
}

async function tap(simulation, words, ms = 80) {
  for (const key of words.split(" ")) {
    simulation.setAnalog("A0", READINGS[key]);
    await sleep(ms);
    simulation.setAnalog("A0", 1023);
    await sleep(120);
  }
}

describe("KeypadShield", () => {
  async function listening(options) {
    const rig = await boardWith();
    const [keypad, events] = [keypadOn(rig, options), []];
    for (const name of ["press", "hold", "release"]) keypad.on(name, (key) => events.push(`${name} ${key}`));
    // The board sends one reading at once, out of step with the later ones.
    await sleep(10);
    const play = async (readings, ms) => {
      for (const reading of [...readings, 1023]) {
        rig.simulation.setAnalog("A0", reading);
        await sleep(ms);
      }
      await sleep(60);
      return events.splice(0);
    };
    return { ...rig, keypad, play };
  }

  // The two ladders in use: 2k, 330, 620, 1k and 3k3, and the same under 3k.
  test.each([[[0, 144, 329, 504, 741]], [[0, 99, 255, 409, 639]]])("tells the keys of %j", async (ladder) => {
    const { play } = await listening();
    expect(
      await play(
        ladder.flatMap((reading) => [reading, 1023]),
        60,
      ),
    ).toEqual(Object.keys(READINGS).flatMap((key) => [`press ${key}`, `release ${key}`]));
  });

  describe("with other resistors", () => {
    const OTHER = { right: 0, up: 205, down: 405, left: 623, select: 824 };
    const presses = (readings) => readings.flatMap((reading) => [reading, 1023]);

    test("the nearest of its readings counts", async () => {
      const { play, warnings } = await listening({ readings: OTHER });
      const keys = Object.keys(OTHER).flatMap((key) => [`press ${key}`, `release ${key}`]);
      expect(await play(presses(Object.values(OTHER)), 60)).toEqual(keys);
      expect(await play(presses([102, 103, 513, 515, 923, 1000]), 100)).toEqual(keys);
      expect(warnings).toEqual([]);
    });

    test("a steady reading that fits no key gives one hint, and a passing one none", async () => {
      const { play, warnings } = await listening();
      await play([950, 900, 850, 800, 100, 100, 100, 824, 824, 824, 824, 824], 19);
      expect(warnings).toEqual([]);
      expect(await play(presses([824, 824]), 100)).toEqual([]);
      expect(warnings).toEqual([expect.stringMatching(/reads 824.*doctor WH1602 --shield.*option readings/)]);
    });

    test.each([
      [{ readings: [0, 205] }, /readings takes an object with right, up/],
      [{ readings: null }, /readings takes an object/],
      [{ readings: { ...OTHER, selct: 9 } }, /Did you mean "select"/],
      [{ readings: { ...OTHER, left: undefined } }, /readings.left must be a whole number/],
      [{ readings: { ...OTHER, select: 1023 } }, /readings.select.*With no key it is about 1023/],
      [{ readings: { ...OTHER, left: 410 } }, /readings.down is 405 and readings.left is 410/],
      [{ readings: OTHER, controller: "MCP23017" }, /has no readings/],
    ])("%j is refused", async (options, message) => {
      const { board } = await boardWith();
      expect(() => new KeypadShield({ board, ...options })).toThrow(message);
      expect(board.register).toEqual([]);
    });
  });

  test.each([[[131, 131, 720]], [[131, 131, 300, 479, 720]], [[131, 131, 850, 720]], [[131, 131, 720, 131]]])(
    "easing off a key through %j is one press",
    async (readings) => {
      const { play } = await listening();
      expect(await play(readings, 50)).toEqual(["press up", "release up"]);
    },
  );

  test("a key that is still held when a lower one is let go counts", async () => {
    const { play } = await listening();
    expect(await play([131, 720], 270)).toEqual(["press up", "release up", "press select", "release select"]);
  });

  test("a reading on its way through other keys' ranges is no press", async () => {
    const { play } = await listening();
    const way = [780, 700, 620, 540, 460, 370, 290, 210];
    expect(await play([...way, 100, 104, 97, ...way.reverse()], 19)).toEqual(["press up", "release up"]);
  });

  test("a contact that opens for a moment is one press, and a long one is held", async () => {
    const { play } = await listening();
    expect(await play([257, 257, 257, 1023, 257, 257, 257], 19)).toEqual(["press down", "release down"]);
    expect(await play([640], 1100)).toEqual(["press select", "hold select", "hold select", "release select"]);
  });

  test("a sketch's faster sampling does not shorten the debouncing", async () => {
    const { play, board } = await listening();
    board.samplingInterval(10);
    await sleep(50);
    expect(await play([640, 640, 100, 100, 100, 100], 10)).toEqual(["press up", "release up"]);
  });

  test("close() stops the readings, and leaves the board", async () => {
    const { play, keypad, board } = await listening();
    keypad.close();
    expect([await play([100], 100), board.register, world.clock.pendingTimers]).toEqual([[], [], 0]);
  });

  test("a key that is down when the board falls silent is released", async () => {
    const { keypad, simulation } = await listening();
    simulation.setAnalog("A0", READINGS.up);
    await sleep(100);
    expect(keypad.key).toBe("up");
    simulation.unplug();
    await sleep(1100);
    expect(keypad.key).toBeUndefined();
  });

  test("the MCP23017 shield's keys give the same events, and drive a menu on its display", async () => {
    const { board, breadboard, lcd, glass, warnings } = await bench("WH1602B", { controller: "MCP23017" });
    const [keypad, events] = [new KeypadShield({ board, controller: "MCP23017" }), []];
    for (const name of ["press", "hold", "release"]) keypad.on(name, (key) => events.push(`${name} ${key}`));
    new Menu({ lcd, input: keypad, items: robotItems() });
    await lcd.flush();
    // Select, up, left, down and right, and then a spike on select.
    for (const [pin, ms] of [
      [0, 600],
      [3, 90],
      [4, 90],
      [2, 90],
      [1, 90],
      [0, 10],
    ]) {
      breadboard.i2cChips.get(0x20).pins.hold(pin, 0);
      await sleep(ms);
      breadboard.i2cChips.get(0x20).pins.hold(pin);
      await sleep(120);
    }
    expect(events).toEqual(
      ["select", "up", "left", "down", "right"]
        .flatMap((key) => [`press ${key}`, `release ${key}`])
        .toSpliced(1, 0, "hold select"),
    );
    expect(glass).toShow([" Speed         5", ">Lights       on"]);
    expect(warnings).toEqual([]);
    expect(() => new KeypadShield({ board, controller: "MCP23017", pin: "A0" })).toThrow(/has no pin/);
    expect(() => new KeypadShield({ board, controller: "MCP23017", address: 20 })).toThrow(/0x20\?/);
    expect(() => new KeypadShield({ board, address: 0x20 })).toThrow(/controller: "MCP23017"/);
  });

  test("a pin that is not analog is refused, and one that a display has is warned of", async () => {
    const { board, warnings } = await bench("WH1602B", { pins: ["A1", 9, 4, 5, 6, 7] });
    expect(() => new KeypadShield({ board, pin: 7 })).toThrow('Use one of "A0" to "A5"');
    new KeypadShield({ board, pin: "A1" });
    await sleep(10);
    expect(warnings).toEqual([expect.stringMatching(/Pin A1 is used for RS and also by a KeypadShield/)]);
  });

  test("drives a menu: right selects and left goes back", async () => {
    const { glass, simulation, heard } = await panel("WH1602B", (rig) => ({ input: keypadOn(rig) }));
    await tap(simulation, "select up up right down down right up left");
    expect(glass).toShow([" Lights      off", ">Mode        eco"]);
    expect(heard).toEqual([7]);
  });

  test("a held key repeats, and speeds up on a number only", async () => {
    const far = { label: "Far", value: 0, min: 0, max: 1000 };
    const rows = Array.from({ length: 30 }, (_, row) => ({ label: `Row ${row + 1}`, action() {} }));
    const { glass, simulation } = await panel("WH1602B", (rig) => ({
      input: keypadOn(rig),
      items: [far, ...rows],
    }));
    await tap(simulation, "select");
    await tap(simulation, "up", 1060);
    expect(glass).toShow([">Far         [7]", " Row 1"]);
    await tap(simulation, "up", 6000);
    await tap(simulation, "select");
    expect(glass).toShow([">Far        1000", " Row 1"]);
    await tap(simulation, "down", 3100);
    expect(glass).toShow([" Row 23", ">Row 24"]);
  });
});

describe("buttons", () => {
  const PINS = { up: 2, down: 3, select: 11, back: 12 };

  async function withButtons(names, more = {}) {
    const input = { ...more };
    const rig = await panel("WH1602B", ({ board }) => {
      for (const name of names) input[name] = new five.Button({ board, pin: PINS[name], isPullup: true });
      return { input };
    });
    const push = async (words, ms = 60) => {
      for (const name of words.split(" ")) {
        rig.simulation.setDigital(PINS[name], 0);
        await sleep(ms);
        rig.simulation.setDigital(PINS[name]);
        await sleep(120);
      }
    };
    return { ...rig, push, input };
  }

  test("four have a key each, and a long select is only a select", async () => {
    const { glass, push } = await withButtons(["up", "down", "select", "back"]);
    await push("select", 1000);
    await push("up");
    expect(glass).toShow([">Speed       [6]", " Lights      off"]);
    await push("back down");
    expect(glass).toShow([" Speed         5", ">Lights      off"]);
  });

  test("with three, a long press is back and its release is nothing", async () => {
    const { glass, push, heard } = await withButtons(["up", "down", "select"]);
    await push("down", 900);
    await push("select");
    expect(glass).toShow([">Go", " Trim        0.0"]);
    await push("select", 900);
    expect(glass).toShow([" Battery   7.4 V", ">More          →"]);
    expect(heard).toEqual([]);
  });

  test("with two, lists and numbers go round", async () => {
    const { glass, push } = await withButtons(["down", "select"]);
    await push("down down down down down select down down down down down down");
    expect(glass).toShow([">Speed       [9]", " Lights      off"]);
  });

  test("close() takes its listeners and a held key's timer away", async () => {
    const { glass, menu, input, simulation, board } = await withButtons(["select", "back"], {
      encoder: [2, 3],
    });
    menu.close();
    simulation.setDigital(PINS.select, 0);
    await sleep(200);
    expect(glass).toShow([">Speed         5", " Lights      off"]);
    expect([input.select.eventNames(), board.io.listenerCount("digital-read-2")]).toEqual([[], 0]);
  });

  describe("and an encoder", () => {
    const [CLOCKWISE, BACKWARDS] = ["01 00 10 11", "10 00 01 11"];

    async function withEncoder(more = {}) {
      const rig = await withButtons(["select"], { encoder: [2, 3], ...more });
      const turn = async (...moves) => {
        for (const [a, b] of moves.join(" ").split(" ")) {
          // Both lines in one message, as when the board was busy while they changed.
          const report = Number(a) * 4 + Number(b) * 8;
          rig.cable.emit("data", Buffer.from([0x90, report, 0]));
        }
        await rig.lcd.flush();
      };
      return { ...rig, turn };
    }

    test("clockwise goes down a list and raises a value", async () => {
      const { glass, simulation, push } = await withEncoder();
      const click = async (first, second) => {
        for (const level of [0, 1]) for (const pin of [first, second]) simulation.setDigital(pin, level);
        await sleep(100);
      };
      await click(2, 3);
      expect(glass).toShow([" Speed         5", ">Lights      off"]);
      await click(3, 2);
      await push("select");
      await click(2, 3);
      expect(glass).toShow([">Speed       [6]", " Lights      off"]);
    });

    test.each([
      ["bounce on every edge", "01 11 01 00 01 00 10 00 10 11 10 11", 6],
      ["bounce at rest", "01 11 01 11 10 11", 5],
      ["half a click and back", "01 00 10 00 01 11", 5],
      ["a state that goes by unseen", "00 10 11 01 10 11 01 00 11", 8],
      ["both lines at once, with no direction", "00 11", 5],
      ["there and further back", `${CLOCKWISE} ${BACKWARDS} ${BACKWARDS}`, 4],
    ])("%s", async (_, levels, value) => {
      const { glass, push, turn } = await withEncoder();
      await push("select");
      await turn(levels);
      expect(glass).toShow([`>Speed       [${value}]`, " Lights      off"]);
    });

    test("with halfSteps it rests on both levels", async () => {
      const { glass, push, turn } = await withEncoder({ halfSteps: true });
      await push("select");
      await turn(CLOCKWISE, "01 11 01 00");
      expect(glass).toShow([">Speed       [8]", " Lights      off"]);
    });
  });

  test("a wrong input is named, and takes no pin", async () => {
    const { lcd, board } = await bench("WH1602B");
    const select = new five.Button({ board, pin: 4 });
    const make = (input) => () => new Menu({ lcd, input, items: robotItems() });
    expect(make("keys")).toThrow(/input must be a new KeypadShield\(\)/);
    expect(make(select)).toThrow(/input must be/);
    expect(make({ select })).toThrow(/nothing that moves the marker/);
    expect(make({ select, down: 5 })).toThrow(
      "input.down must be a button, such as new five.Button(4), not 5",
    );
    expect(make({ select, down: select })).toThrow(/both input.down and input.select/);
    expect(make({ encoder: [2, 3] })).toThrow(/input.select must be a button/);
    expect(make({ select, encoder: [2] })).toThrow(/must list two pins/);
    expect(make({ select, encoder: [2, 4] })).toThrow(/Pin 4 is given twice/);
    expect(make({ select, encoder: [2, 1] })).toThrow(/pin B is 1, a serial pin/);
    expect(board.register).toEqual([lcd, select]);
  });
});
