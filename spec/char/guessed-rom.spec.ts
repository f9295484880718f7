import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CharLCD } from "../../lib/api";
import { charTour } from "../../lib/cli/demo/tours";
import { ROM_CHOICES } from "../../lib/catalog/part-number";
import { romNamed, UNNAMED } from "../../lib/surface/text/rom";
import { bench, boardWith, iconShape, sleep } from "../support/bench";

const RUSSIAN = "БГДЖЗИЙЛПФЦЧ";

const codesOf = (glass, count) => [...glass.controller.ddram.subarray(0, count)];

test.each(ROM_CHOICES)("the README's first sketch is right on a module with the %s ROM", async (rom) => {
  const [, sketch] = /```js\n([^]*?)```/.exec(readFileSync(join(__dirname, "../../README.md"), "utf8"));
  const [, printed] = /\.print\(("[^"]*")\)/.exec(sketch);
  const { board, breadboard, warnings } = await boardWith({ actual: { rom } });
  class OnThisBoard extends CharLCD {
    constructor(options) {
      super({ board, ...options });
    }
  }
  new Function("require", sketch)(() => ({ CharLCD: OnThisBoard, connect: async () => board }));
  await sleep(1000);
  expect(printed).toMatch(/[^ -~]/);
  expect(breadboard.modules[0]).toShow(JSON.parse(printed).split("\n"));
  expect(warnings).toEqual([]);
});

test.each(["WH2004A", "WH1602", "WH0802", "WH1601", "WH4002"])(
  "the demo on a %s uses no code on which ROMs differ, and warns of nothing",
  async (module) => {
    const { lcd, glass, warnings } = await bench(module);
    for (const slide of charTour(lcd)) {
      for (let frame = 0; frame < slide.frames; frame++) {
        slide.draw(frame);
        await lcd.stopMarquee().flush();
        const unsure = codesOf(glass, 128).filter(
          (code) => code > 7 && romNamed("ASCII").charAt(code) === UNNAMED,
        );
        expect([slide.title, unsure, warnings]).toEqual([slide.title, [], []]);
      }
    }
  },
);

test("the codes that are relied on mean the same in every ROM", () => {
  const sure = romNamed("ASCII");
  const codes = Array.from({ length: 240 }, (_, i) => 16 + i).filter((code) => sure.charAt(code) !== UNNAMED);
  expect(codes.length).toBe(89);
  for (const name of ROM_CHOICES)
    expect(codes.map((code) => romNamed(name).charAt(code))).toEqual(codes.map((code) => sure.charAt(code)));
});

test.each([undefined, "WH1602", "WH1602A-YYH", "WH1602B", "WH1602A-YYH-J", "WH2004", "WH0802A"])(
  "%j names no ROM, so what differs between ROMs goes into slots",
  async (module) => {
    const { lcd, glass, warnings } = await bench(module, {}, { actual: { rom: "A02" } });
    await lcd.print("{°ä→█Жｱ}").flush();
    expect([glass.shows(["{°ä→█Жｱ}"]), warnings]).toEqual([true, []]);
  },
);

test("with no slot left the guess is used, with one warning that says how to name the ROM", async () => {
  const { lcd, glass, warnings } = await bench("WH2004");
  await lcd.print(RUSSIAN).flush();
  expect(glass).toShow([RUSSIAN]);
  expect(codesOf(glass, 12).map((code) => code < 8)).toEqual([
    ...Array(8).fill(true),
    ...Array(4).fill(false),
  ]);
  await lcd.printLine(1, "ШЩЫЭЮЯ").flush();
  expect(warnings).toEqual([
    expect.stringMatching(/"П".*guessed to be CT.*whole part number.*rom: "CT".*doctor/),
  ]);
});

test("a character that only the ROM has comes from the guess too", async () => {
  const { lcd, glass, warnings } = await bench("WH1602");
  await lcd.print("▮").flush();
  expect([codesOf(glass, 1), warnings]).toEqual([
    [0xff],
    [expect.stringMatching(/font has no "▮".*guessed to be JT/)],
  ]);
});

test.each([
  [
    "icons",
    (lcd) =>
      [0, 1, 2, 3, 4, 5, 6, 7].forEach((i) => lcd.cursor(1, i).write(lcd.createChar(`i${i}`, iconShape(i)))),
  ],
  ["widgets", (lcd) => lcd.bigDigits(2, 0, 85).bar(1, 0, 10, 47).sparkline(1, 12, 4, [0, 2, 4, 7])],
  ["letters that the ROM lacks", (lcd) => lcd.printLine(1, "łőęžğşţů")],
])("%s that come later take the slots back, and look as on a named ROM", async (_, draw) => {
  const [guessed, named] = [await bench("WH2004"), await bench("WH2004A-YYH-CT#")];
  for (const { lcd } of [guessed, named]) {
    await lcd.print(RUSSIAN).flush();
    draw(lcd);
    await lcd.flush();
  }
  expect(guessed.glass.dots()).toEqual(named.glass.dots());
});

test.each([
  ["WH2004A-YYH-CT#", {}],
  ["WH2004-CT", {}],
  ["WH2004", { rom: "CT" }],
  ["WEH002004A", { rom: "CT" }],
])("%s %j is trusted", async (module, options) => {
  const { lcd, glass, warnings } = await bench(module, options);
  await lcd.print(RUSSIAN).flush();
  expect([codesOf(glass, 12).filter((code) => code < 8), warnings]).toEqual([[], []]);
});

test.each([
  ["A00", "ｱä°→¥", [0xb1, 0xe1, 0xdf, 0x7e, 0x5c]],
  ["a02", "éЖ°→\\~", [0xe9, 0x82, 0xb0, 0x1a, 0x5c, 0x7e]],
])("rom: %j has Hitachi's codes", async (rom, text, codes) => {
  const { lcd, glass } = await bench("WH1602", { rom });
  await lcd.print(text).flush();
  expect([codesOf(glass, codes.length), glass.shows([text])]).toEqual([codes, true]);
});

test("A02 has no solid block, so a bar gets one from a slot", async () => {
  const { lcd, glass } = await bench("WH1602", { rom: "A02" });
  await lcd.bar(0, 0, 4, 100).flush();
  expect(glass).toShow(["████"]);
});

test("an OLED has A00's table, and no A02", async () => {
  const { lcd, glass } = await bench("WEH001602A", { rom: "A00" });
  await lcd.print("ｱ").flush();
  expect(codesOf(glass, 1)).toEqual([0xb1]);
  await expect(bench("WEH001602A", { rom: "A02" })).rejects.toThrow(/no A02 table/);
});
