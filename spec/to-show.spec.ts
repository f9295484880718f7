import { LCD, Menu } from "../lib/api";
import { bench, boardWith } from "./support/bench";

const REST = Array(4).fill(".....");
const USUAL = { exact: false };

test.each(["WH1602", "WG16032A"])("on a %s, :name: is that icon and no other", async (module) => {
  const { lcd, glass } = await bench(module);
  lcd.useChar("thermometer").createChar("me", ["#...#", ".#.#.", "..#..", ...REST]);
  lcd.createChar("twin", ["#...#", ".#.#.", ".##..", ...REST]);
  await lcd.print(":thermometer: 12:10:45\n:me::twin:").flush();
  expect(glass.lines()[1][0]).toBe(glass.lines()[1][1]);
  for (const subject of [glass, lcd]) {
    expect(subject).toShow([":thermometer: 12:10:45", ":me::twin:"], USUAL);
    expect(subject).not.toShow([":thermometer: 12:10:45", ":twin::me:"], USUAL);
    expect(subject).not.toShow([":duck: 12:10:45", ":me::twin:"], USUAL);
  }
});

test("the drop-in's pictures have names too", async () => {
  const { board, breadboard } = await boardWith();
  const lcd = new LCD({ board, pins: [7, 8, 9, 10, 11, 12] });
  lcd.createChar("me", [17, 10, 4, 0, 0, 0, 0, 0]);
  await lcd.useChar("heart").print(":me::heart:").flush();
  expect(breadboard.modules[0]).toShow([":me::heart:"]);
});

test("a name that was printed as letters matches as letters", async () => {
  const { lcd, glass } = await bench("WH1602");
  await lcd.useChar("duck").print(":duck:", { dontProcessSpecials: true }).flush();
  expect(glass).toShow([":duck:"], USUAL);
});

test("a mark matches beside a name, unless the match must be exact", async () => {
  const { lcd, glass } = await bench("WH0802");
  await lcd.useChar("duck").useChar("thermometer").print(":duck::thermometer:").flush();
  const mixed = [`${glass.lines()[0][0]}:thermometer:`];
  expect(glass).toShow(mixed, USUAL);
  expect(glass).not.toShow(mixed, { exact: true });
});

test("an inverted row matches its text and its icon, unless the match must be exact", async () => {
  const { lcd, glass } = await bench("WG16032A");
  new Menu({ lcd: lcd.useChar("duck"), highlight: "invert", items: [{ label: ":duck: Feed", action() {} }] });
  await lcd.flush();
  expect(glass).toShow([">:duck: Feed"], USUAL);
  expect(glass).not.toShow([">:duck: Feed"], { exact: true });
});

test("a failure draws an icon as one mark, and points at its row", async () => {
  const { lcd, glass } = await bench("WH0802");
  await lcd.print("a\nb").flush();
  expect(() => expect(glass).toShow(["a", ":duck:b"])).toThrow(/│[⠀-⣿]b {6}│[^]*│a {7}│\n│b {7}│ ◄/);
});
