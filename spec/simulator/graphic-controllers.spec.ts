/** The graphic models, driven pin by pin with their datasheets' bytes and no driver. */
import { onPins } from "./pins";

const NS = 1e-6;
const zeros = (count) => Array(count).fill(0);
const isNoise = (glass) =>
  Math.abs(glass.dots().join("").replaceAll(".", "").length / glass.dots().join("").length - 0.5) < 0.1;

/** The dots that are on, as "x,y". */
const lit = (glass) =>
  glass.dots().flatMap((row, y) => [...row].flatMap((dot, x) => (dot === "#" ? `${x},${y}` : [])));

describe("the KS0108", () => {
  const [LEFT, RIGHT, BOTH] = [
    { CS1: 1, CS2: 0 },
    { CS1: 0, CS2: 1 },
    { CS1: 1, CS2: 1 },
  ];
  function module(number = "WG12864A") {
    const rig = onPins(number, ["RS", "CS1", "CS2", "RST"]);
    rig.set({ RST: 1 });
    const command = (chips, ...bytes) => rig.write({ ...chips, RS: 0 }, ...bytes);
    const data = (chips, ...bytes) => rig.write({ ...chips, RS: 1 }, ...bytes);
    const blank = (chips) => {
      for (let band = 0; band < 8; band++) {
        command(chips, 0x3f, 0xb8 + band, 0x40);
        data(chips, ...zeros(64));
      }
    };
    return { ...rig, command, data, blank };
  }

  test("wakes off, with noise in its memory", () => {
    const { glass, command, read } = module();
    expect([lit(glass), read({ ...LEFT, RS: 0 })]).toEqual([[], 0x20]);
    command(BOTH, 0x3f);
    expect(isNoise(glass)).toBe(true);
  });

  test.each([
    [0.011, 1],
    [0.0121, 0],
  ])("a strobe %d ms after the last makes %i faults", (ms, count) => {
    const { set, faults } = module();
    set({ ...LEFT, RS: 0, "R/W": 0 });
    for (let i = 0; i < 4; i++) set({ E: 1 - (i % 2) }, ms / 2);
    expect(faults()).toHaveLength(count);
  });

  test("has a chip for each half, whose column goes round within its band and whose top line moves", () => {
    const { glass, command, data, blank, faults } = module();
    blank(BOTH);
    command(RIGHT, 0xb9, 0x7f);
    data(RIGHT, 0x01, 0x80);
    expect(lit(glass)).toEqual(["127,8", "64,15"]);
    command(RIGHT, 0xc9);
    expect([lit(glass), faults()]).toEqual([["64,6", "127,63"], []]);
  });

  test("is selected by a low level on the WG12864B", () => {
    const { glass, command, data, blank } = module("WG12864B");
    blank({ CS1: 0, CS2: 0 });
    command({ CS1: 0, CS2: 1 }, 0xb8, 0x42);
    data({ CS1: 0, CS2: 1 }, 1);
    data({ CS1: 1, CS2: 1 }, 0xff);
    expect(lit(glass)).toEqual(["2,0"]);
  });

  test("gives a stale byte first, and must not be read with both chips selected", () => {
    const { command, data, read, faults } = module();
    command(BOTH, 0xb8, 0x40);
    data(BOTH, 7, 9);
    command(BOTH, 0x40);
    expect([0, 1, 2].map(() => read({ ...LEFT, RS: 1 })).slice(1)).toEqual([7, 9]);
    expect(faults()).toEqual([]);
    read({ ...BOTH, RS: 0 });
    expect(faults()).toEqual(["Both controllers drove the data lines."]);
  });

  test.each([
    [/high too briefly \(450/, [[{ E: 1 }], [{ E: 0 }, 400 * NS]]],
    [/low too briefly \(450/, [[{ E: 1 }], [{ E: 0 }], [{ E: 1 }, 400 * NS]]],
    [/D\/I, CS1, CS2 or R\/W had not settled when E rose \(140/, [[{ CS2: 1 }], [{ E: 1 }, 100 * NS]]],
    [/data had not settled when E fell \(200/, [[{ E: 1 }], [{ DB0: 1 }], [{ E: 0 }, 150 * NS]]],
    [/busy/, [[{ E: 1 }], [{ E: 0 }], [{ E: 1 }, 0.002], [{ E: 0 }, 0.002]]],
    [/RST was low/, [[{ RST: 0 }], [{ E: 1 }], [{ E: 0 }]]],
  ])("reports %s", (message, steps) => {
    const { set, faults } = module();
    for (const step of [[LEFT], ...steps]) set(...step);
    expect(faults()).toEqual([expect.stringMatching(message)]);
  });
});

describe("the ST7920", () => {
  function module(named = { controller: "ST7920" }) {
    const rig = onPins(named, ["RS"]);
    const command = (...bytes) => rig.write({ RS: 0 }, ...bytes);
    const data = (...bytes) => rig.write({ RS: 1 }, ...bytes);
    const blank = () => {
      command(0x30, 0x0c, 0x34, 0x36);
      for (let row = 0; row < 32; row++) {
        command(0x80 + row, 0x80);
        data(...zeros(32));
      }
    };
    return { ...rig, command, data, blank };
  }

  test("changes one bit with each Function Set, and its graphics are noise that Clear leaves", () => {
    const { glass, command, set, faults } = module();
    command(0x0c, 0x01);
    set({}, 10);
    command(0x36);
    expect(lit(glass)).toEqual([]);
    command(0x36);
    expect([isNoise(glass), faults()]).toEqual([true, []]);
  });

  test("takes words across, goes round within a row, and folds a 128x64", () => {
    const { glass, command, data, blank } = module();
    blank();
    command(0x83, 0x8f);
    data(0x00, 0x01, 0x80, 0x00, 0xff);
    expect(lit(glass)).toEqual(["0,3", "127,35"]);
  });

  test("maps a 160x32 directly", () => {
    const { glass, command, data, blank } = module("WG16032D3");
    blank();
    command(0x9f, 0x89);
    data(0x00, 0x01);
    expect(lit(glass)).toEqual(["159,31"]);
  });

  test("waits for the rest of an address, until a Function Set comes", () => {
    const { glass, command, data, blank } = module();
    blank();
    command(0x85, 0x81, 0x82, 0x36, 0x81, 0x82);
    data(0x80, 0);
    expect(lit(glass)).toEqual(["32,1"]);
  });

  test("in the extended set, 01 is standby and 06 reverses a line; text shows over graphics", () => {
    const { glass, command, data, blank } = module();
    blank();
    command(0x04);
    expect(lit(glass)).toHaveLength(256 * 16);
    command(0x01);
    expect(lit(glass)).toEqual([]);
    command(0x04, 0x30, 0x80);
    data(0x48, 0x69);
    expect(lit(glass).length).toBeGreaterThan(20);
  });

  test("joins halves on four lines, and reads back after a dummy", () => {
    const { command, data, read } = module();
    const halves = (...bytes) => bytes.flatMap((byte) => [byte & 0xf0, (byte << 4) & 0xf0]);
    command(0x20, ...halves(0x24, 0x82, 0x81));
    data(...halves(0x5a, 0xc3));
    command(...halves(0x82, 0x81));
    expect(
      zeros(6)
        .map(() => read({ RS: 1 }) >> 4)
        .slice(2),
    ).toEqual([0x5, 0xa, 0xc, 0x3]);
  });

  test("hears nothing while PSB is low", () => {
    const { glass, command } = module();
    glass.stick("PSB", 0);
    command(0x0c, 0x34, 0x36);
    expect(lit(glass)).toEqual([]);
  });

  test.each([
    [0x0c, 0.06, "an instruction"],
    [0x01, 9, "Clear"],
  ])("reports a strobe that follows %i by %d ms", (byte, ms, work) => {
    const { command, set, faults } = module();
    command(byte);
    set({ E: 1 }, ms / 2);
    set({ E: 0 }, ms / 2);
    expect(faults()).toEqual([`A strobe came while the controller was busy with ${work}.`]);
  });
});

test("a 100x32 has a WS0010 for each half, with noise in its memory, and low selects", () => {
  const { glass, write, faults } = onPins("WEG010032A", ["RS", "CS1", "CS2"]);
  const [both, lower] = [
    { CS1: 0, CS2: 0 },
    { CS1: 1, CS2: 0 },
  ];
  write({ ...both, RS: 0 }, 0x38, 0x0c, 0x1f);
  expect(isNoise(glass)).toBe(true);
  for (const band of [0x40, 0x41]) {
    write({ ...both, RS: 0 }, 0x80, band);
    write({ ...both, RS: 1 }, ...zeros(100));
  }
  write({ ...lower, RS: 0 }, 0x80 + 99, 0x41);
  write({ ...lower, RS: 1 }, 0x02);
  expect([lit(glass), faults()]).toEqual([["99,25"], []]);
});

describe("the I2C OLEDs", () => {
  function module(controller) {
    const rig = onPins({ controller }, [], { wires: {}, i2c: { address: 0x3c, wires: {} } });
    const chip = rig.breadboard.i2cChips.get(0x3c);
    const send =
      (control) =>
      (...bytes) => {
        chip.start();
        for (const byte of [control, ...bytes]) chip.write(byte, 0);
      };
    const [command, data] = [send(0x00), send(0x40)];
    const blank = () => {
      command(0x8d, 0x14, 0xa1, 0xc8, 0xaf);
      for (let band = 0; band < 8; band++) {
        command(0xb0 + band, 0x00, 0x10);
        data(...zeros(132));
      }
    };
    return { ...rig, command, data, blank };
  }

  test.each([
    ["SSD1306", false],
    ["SSD1309", true],
    ["SH1106", true],
  ])("the %s wakes with noise, and its supply on: %s", (controller, supplied) => {
    const { glass, command } = module(controller);
    command(0xaf);
    expect(isNoise(glass)).toBe(supplied);
    command(0x8d, 0x14);
    expect(isNoise(glass)).toBe(true);
  });

  test.each([
    ["SSD1306", 18],
    ["SH1106", 16],
  ])("the %s shows column 18 at x %i, and can move and turn its picture", (controller, x) => {
    const { glass, command, data, blank } = module(controller);
    blank();
    command(0xb1, 0x02, 0x11);
    data(0x01);
    expect(lit(glass)).toEqual([`${x},8`]);
    command(0x43, 0xa0, 0xc0);
    expect(lit(glass)).toEqual([`${127 - x},58`]);
  });

  test("an instruction waits for its value across transfers, and contrast dims the dots", () => {
    const { glass, command, blank } = module("SSD1306");
    blank();
    const bright = glass.glass().colours.ink[0];
    command(0x81);
    command(0x10);
    expect(glass.contrastLevel).toBe(0x10);
    expect(glass.glass().colours.ink[0]).toBeLessThan(bright);
  });

  test("an SSD1306 in horizontal mode obeys a page address, and goes on into the next band", () => {
    const { glass, command, data, blank } = module("SSD1306");
    blank();
    command(0x20, 0x00, 0xb2, 0x0f, 0x17);
    data(0x01, 0x02);
    expect(lit(glass)).toEqual(["127,16", "0,25"]);
  });

  test("an SSD1306 can double its rows, and fade out", () => {
    const { glass, command, data, blank } = module("SSD1306");
    blank();
    command(0xb0, 0x00, 0x10);
    data(0x02);
    command(0xd6, 0x01);
    expect(lit(glass)).toEqual(["0,2", "0,3"]);
    command(0x23, 0x20);
    expect(lit(glass)).toEqual([]);
  });

  test("a locked SSD1309 takes only the instruction that unlocks it", () => {
    const { glass, command } = module("SSD1309");
    command(0xfd, 0x16, 0xaf);
    expect(lit(glass)).toEqual([]);
    command(0xfd, 0x12, 0xaf);
    expect(isNoise(glass)).toBe(true);
  });

  test("a byte during the reset at power-on is reported", () => {
    const { breadboard, command, faults } = module("SH1106");
    breadboard.powerCycle(0);
    command(0xaf);
    expect(faults()).toEqual([expect.stringMatching(/busy with power-on/)]);
  });
});
