import fc from "fast-check";
import five from "johnny-five";
import { LCD } from "../../lib/api";
import { configure } from "../../lib/displays/char/config";
import { drain } from "../../scripts/bench/trial";
import { boardWith, cellOf, iconShape, sleep } from "../support/bench";

const pins = [7, 8, 9, 10, 11, 12];

async function dropIn(options) {
  const rig = await boardWith();
  const lcd = new LCD({ board: rig.board, ...options });
  return { ...rig, lcd, glass: rig.breadboard.modules[0] };
}

describe("against five.LCD", () => {
  const int = (min, max) => fc.integer({ min, max });
  const one = (...values) => fc.constantFrom(...values);
  const call = (name, ...args) => fc.tuple(fc.constant(name), ...args).map((each) => [each]);
  const bare = (...names) => one(...names).map((name) => [[name]]);
  const bytes = (max) => fc.array(int(0, 255), { minLength: 7, maxLength: max });

  const NAMES = ["heart", "duck", "check", "bell", "note", "clock", "smile", "euro", "dice1", "dice2"];
  const pieces = one(
    ..."ab Z0:\n\xdf\xe4é\x01",
    " ".repeat(17),
    ":mine:",
    ":3:",
    ...NAMES.map((it) => `:${it}:`),
  );
  const text = fc.array(pieces, { maxLength: 5 }).map((all) => all.join(""));
  const place = fc.oneof(
    call("cursor", one(0, 1, 2, 3, 4, "1"), int(-2, 41)),
    call("setCursor", one(0, 2.5, 15, 16, NaN), int(0, 1)),
    bare("clear", "home"),
  );
  // After a picture is loaded, five.LCD prints into glyph memory until its cursor is moved.
  const thenPlace = (calls) => fc.tuple(calls, place).map((both) => both.flat());

  const everywhere = [
    call("print", text),
    call("print", text),
    call("print", one(21.5, null, undefined, [1, 2]), one(undefined, null, 5)),
    call("print", text, one({ dontProcessSpecials: true }, { spare: 1 })),
    place,
    call("write", one(0, 7, 12, 65, 0xdf, 0x141, "a")),
    call("command", one(1, 2, 4, 5, 6, 7, 0x10, 0x14, 0x18, 0x1c, 0xa7, 0xc0, 0xe7)),
    thenPlace(fc.shuffledSubarray(NAMES).map((names) => names.map((name) => ["useChar", name]))),
    thenPlace(call("createChar", one("mine", "heart", 0, 3, 9), bytes(9))),
    thenPlace(
      int(0, 63).map((row) => [
        ["command", 0x40 + row],
        ["write", row],
        ["print", "\x15"],
      ]),
    ),
  ];
  const KINDS = {
    "its own pins": [
      { pins, backlight: 6 },
      bare("on", "off", "cursor", "noCursor", "blink", "noBlink", "backlight", "noBacklight"),
      int(0, 255).map((code) => [
        [
          "hilo",
          function () {
            this.send(code >> 4).send(code);
          },
        ],
      ]),
    ],
    // There its cursor(), blink() and their opposites change the writing direction instead.
    "a backpack": [
      { controller: "PCF8574" },
      bare("on", "off", "backlight", "noBacklight"),
      call("backlight", one(0, 1, 100, true)),
      call("command", one(1), int(32, 255)),
    ],
    "a Grove": [
      { controller: "JHD1313M1" },
      bare(
        "on",
        "off",
        "cursor",
        "noCursor",
        "blink",
        "noBlink",
        "backlight",
        "noBacklight",
        "bgOn",
        "bgOff",
      ),
      call("bgColor", one("orange", "#1080ff", [3, 2, 1], {}, { green: 9 }, [7], 5)),
      call("bgColor", one(0, 99.7), int(0, 255), one(255)),
      call("send", int(32, 255)),
    ],
  };

  /** Slots hold noise until they are loaded, and an entry mode that counts down would load them upside down. */
  const script = (calls) => [
    ...[0, 1, 2, 3, 4, 5, 6, 7].map((slot) => ["createChar", slot, [0, 0, 0, 0, 0, 0, 0, slot]]),
    ["home"],
    ...calls.flatMap((each) => (/Char$/.test(each[0]?.[0]) ? [["command", 6], ...each] : each)),
  ];
  const play = (lcd, calls) =>
    calls.map(([name, ...args]) => lcd[name](...args)).filter((result) => typeof result === "number");
  const seen = (glass) => ({ dots: glass.dots(), cursor: glass.cursor, light: glass.bgColor });

  test.each(Object.keys(KINDS))("any calls leave the same glass on %s", async (kind) => {
    const [wiring, ...own] = KINDS[kind];
    const sizes = one(
      {},
      { rows: 2, cols: 20 },
      { rows: 4, cols: 20 },
      { rows: 1 },
      { cols: 40 },
      { cols: 8 },
    );
    const steps = fc.array(fc.oneof(...everywhere, ...own), { maxLength: 14, size: "max" });
    const property = fc.asyncProperty(sizes, steps, async (size, calls) => {
      const options = { ...wiring, ...size };
      const [ours, theirs] = [await dropIn(options), await boardWith()];
      const glass = theirs.breadboard.wire(configure(theirs.board.io, options).config);
      // Its waits spin on the real clock, and the virtual cable makes them needless.
      let seconds = 0;
      const spin = jest.spyOn(process, "hrtime").mockImplementation(() => [seconds++, 0]);
      const old = new five.LCD({ ...options, board: theirs.board });
      const codes = play(old, script(calls));
      spin.mockRestore();
      try {
        expect(play(ours.lcd, script(calls))).toEqual(codes);
        await Promise.all([ours.lcd.flush(), drain(theirs)]);
        // The datasheet does not say where a cursor shows whose address is between the two lines of memory.
        const hasNoCell = glass.controller.flags.twoLines && (glass.controller.counter & 0x3f) >= 40;
        fc.pre(!(hasNoCell && ours.glass.cursor));
        expect(seen(ours.glass)).toEqual(seen(glass));
        expect(ours.lcd.characters).toEqual(old.characters);
      } finally {
        for (const rig of [ours, theirs]) rig.simulation.close();
        // Only ours must keep the timing rules. five.LCD breaks some.
        theirs.breadboard.faults.clear();
      }
    });
    await fc.assert(property, {
      seed: Number(process.env.SEED ?? 6),
      numRuns: 20 * Number(process.env.RUNS ?? 1),
    });
  });
});

test("a line padded to 40 characters leaves the row below, and a ROM code in a string is that code", async () => {
  const { lcd, glass } = await dropIn({ pins });
  await lcd
    .cursor(1, 0)
    .print("below")
    .home()
    .print(`21${String.fromCharCode(223)}C`.padEnd(40))
    .flush();
  expect(glass).toShow(["21°C", "below"]);
});

test("on a Grove, every row but the first is the second, as with five.LCD", async () => {
  const { lcd, glass } = await dropIn({ controller: "JHD1313M1" });
  await lcd.cursor(4, 2).print("c").cursor(-1, 1).print("b").setCursor(NaN, 1).print("a").flush();
  expect(glass).toShow(["", "abc"]);
});

test("of a slot's name and number, useChar forgets the number, as with five.LCD", async () => {
  const { lcd } = await dropIn({ pins });
  lcd.useChar("heart").createChar(7, iconShape(1));
  for (const name of ["duck", "check", "bell", "note", "clock", "smile", "euro", "dice1"]) lcd.useChar(name);
  expect(Object.keys(lcd.characters).filter((name) => lcd.characters[name] === 7)).toEqual([
    "heart",
    "dice1",
  ]);
});

test("characters beyond U+00FF show as on CharLCD", async () => {
  const { lcd, glass } = await dropIn({ pins });
  await lcd.useChar("heart").print("Łodź :heart: e\u0301 Жук").flush();
  expect(glass).toShow(["Łodź ♥ é Жук"]);
});

test.each([
  { pins, matrix: "5x8", commandDelay: 3, wrap: true },
  { pins, lines: 4, dots: "5x10", bitMode: 4, address: 0x27 },
  { pins: [...pins, 13], backlight: true, rows: "2", cols: "16" },
  { pins, backlight: { pin: 6, polarity: 1 }, rows: null },
  { pins, rows: 3, cols: 80 },
  { controller: "PCF8574T", pins, backlight: 13, lines: 4, dots: "5x10" },
  { controller: "PCF8574", lines: 1 },
])("the spare options in %j are ignored", async (options) => {
  const { lcd, glass, warnings } = await dropIn(options);
  await lcd.print("Hello").flush();
  expect([glass.lines()[0].trim(), glass.backlight, warnings]).toEqual(["Hello", 1, []]);
});

describe("five.LCD's faults are not copied", () => {
  test("backlight(true) turns the light on", async () => {
    const { lcd, glass } = await dropIn({ pins, backlight: 6 });
    await lcd.print("lit").noBacklight().backlight(true).flush();
    expect(glass.backlight).toBe(1);
    expect(glass).toShow(["lit"]);
  });

  test("autoscroll() scrolls, and does not blink", async () => {
    const { lcd, glass } = await dropIn({ pins });
    await lcd.cursor(0, 4).autoscroll().print("abc").noAutoscroll().print("d").flush();
    expect(glass).toShow([" abcd"]);
    expect(glass.cursor).toBeUndefined();
  });

  test("text straight after useChar() lands at the cursor", async () => {
    const { lcd, glass } = await dropIn({ pins });
    await lcd.print("I ").useChar("heart").print(":heart: you").flush();
    expect(glass).toShow(["I ♥ you"]);
  });

  test("the rows of a 16x4 start at its edge, and a column may be text", async () => {
    const { lcd, glass } = await dropIn({ pins, rows: 4, cols: 16 });
    await lcd.cursor(2, 0).print("third").cursor(3, "1").print("fourth").flush();
    expect(glass).toShow(["", "", "third", " fourth"]);
  });

  test("noCursor() and blink() on a backpack do as they say", async () => {
    const { lcd, glass } = await dropIn({ controller: "PCF8574" });
    await lcd.noCursor().blink().print("abc").flush();
    expect(glass).toShow(["abc"]);
    expect(glass.cursor).toEqual({ row: 0, col: 3, underline: false, blink: true });
  });
});

test("a listener and a Function Set get a warning each, and the sketch goes on", async () => {
  const { lcd, glass, warnings } = await dropIn({ pins });
  lcd.on("ready", () => lcd.print("never")).command(0x30);
  const { CURSORSHIFT, DISPLAYMOVE, MOVERIGHT } = lcd.REGISTER;
  await lcd
    .print("on")
    .command(CURSORSHIFT | DISPLAYMOVE | MOVERIGHT)
    .flush();
  expect(glass).toShow([" on"]);
  expect(warnings).toEqual([
    expect.stringMatching(/no "ready" event/),
    expect.stringMatching(/0x30 is ignored/),
  ]);
});

test("it has the widgets, sends only what differs, and recovers from a reset", async () => {
  const { lcd, glass, cable, reset } = await dropIn({ pins });
  lcd.createChar("mine", iconShape(3));
  const draw = () =>
    lcd.clear().print("Speed").printLine(1, ":mine:").printField(0, 6, 4, 2, { decimals: 1 });
  await draw().flush();
  const before = cable.bytesSent;
  await draw().flush();
  expect(cable.bytesSent - before).toBeLessThan(5);
  glass.scramble(1);
  reset();
  await sleep(4000);
  expect([glass.lines()[0].trim(), cellOf(glass, 1, 0)]).toEqual(["Speed  2.0", iconShape(3)]);
});

test.each([{ pins }, { controller: "PCF8574", address: "0x27" }])(
  "a second LCD with %j takes over from the first",
  async (options) => {
    const { board, lcd, glass, warnings } = await dropIn(options);
    lcd.print("first message");
    await new LCD({ board, ...options }).print("second").flush();
    expect(glass).toShow(["second"]);
    expect(warnings).toEqual([]);
  },
);

test.each([
  [{ rows: 20, cols: 4 }, ["a", "b", "c", "d"]],
  [{ rows: 1, cols: 20 }, ["a", "b"]],
])("the size %j, which five.LCD only notes, loses no row", async (size, rows) => {
  const { lcd, glass } = await dropIn({ pins, ...size });
  rows.forEach((text, row) => lcd.cursor(row, 0).print(text));
  await lcd.flush();
  expect(glass).toShow(rows);
});

test("on its own pins command() has no mode, and CHARS has the icons", async () => {
  const { lcd, glass } = await dropIn({ pins });
  lcd.createChar("love", lcd.CHARS.heart);
  await lcd.command(lcd.REGISTER.DATA, 0xc0).print(":love:").flush();
  expect(glass).toShow(["", "♥"]);
});
