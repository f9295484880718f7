import { readFileSync } from "node:fs";
import { CharLCD, LCD, Menu } from "../lib/api";
import { bench, boardWith, GRAPHIC, iconShape, sleep } from "./support/bench";

const dropIn = async () => ({
  lcd: new LCD({ board: (await boardWith()).board, pins: [7, 8, 9, 10, 11, 12] }),
});

/** Each display, wired so that all of its methods work. */
const DISPLAYS = {
  CharLCD: () => bench("WH2004A", { controller: "PCF8574" }),
  GraphicLCD160x32: () => bench("WG16032A", { pins: { ...GRAPHIC, rw: 6 } }),
  LCD: dropIn,
};

const REFERENCE = readFileSync("docs/reference/api.md", "utf8");

const listedBy = (subject) =>
  help(subject)
    .split("\n\n")[0]
    .match(/\b[a-z]\w*/g)
    .sort();

function help(lcd, name?) {
  const log = jest.spyOn(console, "log").mockImplementation(() => undefined);
  lcd.help(name);
  const [[text]] = log.mock.calls;
  log.mockRestore();
  return text;
}

/** What the REPL offers after `lcd.`, but for what every object has. */
function tab(lcd) {
  const names = new Set();
  for (let link = lcd; link !== Object.prototype; link = Object.getPrototypeOf(link))
    for (const name of Object.getOwnPropertyNames(link)) if (name !== "constructor") names.add(name);
  return [...names].sort();
}

describe.each(Object.keys(DISPLAYS))("%s", (name) => {
  const make = DISPLAYS[name];

  test("Tab, help() and the reference have the same methods, on a page too", async () => {
    const { lcd } = await make();
    for (const subject of [lcd, lcd.createPage()]) {
      const methods = tab(subject).filter((each) => typeof subject[each] === "function");
      expect(listedBy(subject)).toEqual(methods);
      expect(
        tab(subject).filter((each) => !new RegExp(`#### ${each}\\(|\\| \`${each}\``).test(REFERENCE)),
      ).toEqual([]);
    }
  });

  test("help() fits one screen", async () => {
    const { lcd } = await make();
    const lines = help(lcd).split("\n");
    expect([lines.length <= 22, lines.filter(({ length }) => length > 79)]).toEqual([true, []]);
  });

  test("each method's help has an example that runs", async () => {
    const { lcd } = await make();
    const loadImage = async () => ({ width: 1, height: 1, data: [0, 0, 0, 255] });
    const page = lcd.createPage();
    for (const [subject, method] of [lcd, page].flatMap((each) => listedBy(each).map((one) => [each, one]))) {
      const example = help(subject, method).split("\n").at(-1);
      expect(example).toContain(`.${method}(`);
      // The reads have specs of their own, and take seconds.
      if (/read|selfTest|help|close/.test(method)) continue;
      const run = new Function(
        subject === lcd ? "lcd" : "page",
        "loadImage",
        `return (async () => { ${example} })()`,
      );
      await run(subject.clear(), loadImage);
    }
    await lcd.close();
  });
});

test('a menu has help of its own whose examples run, and lcd.help("menu") leads there', async () => {
  const { lcd } = await bench("WH1602");
  const menu = new Menu({ lcd, items: [{ label: "Speed", value: 5 }] });
  const methods = Object.getOwnPropertyNames(Menu.prototype).filter(
    (each) => typeof menu[each] === "function",
  );
  expect(listedBy(menu)).toEqual(methods.filter((each) => each !== "constructor").sort());
  expect(help(lcd, "menu")).toContain(help(menu));
  for (const method of listedBy(menu).filter((each) => !/help|close/.test(each)))
    new Function("menu", help(menu, method).split("\n").at(-1))(menu);
  expect(menu.get("Speed")).toBe(5);
});

test('help("icons") pictures every icon under its name, a sketch\'s own too', async () => {
  const { lcd } = await bench("WH1602");
  lcd.createChar("mine", iconShape(0));
  const text = help(lcd, "icons");
  expect(text.split(/\s+/)).toEqual(expect.arrayContaining(["mine", ...Object.keys(LCD.Characters.DEFAULT)]));
  expect(text.split("\n").filter(({ length }) => length > 79)).toEqual([]);
  expect(help(lcd, "heart").split("\n").slice(0, 5)).toEqual(["heart", " ▄ ▄", "█████", "▀███▀", "  ▀"]);
});

test("help() takes a method however it is written, and guesses at a slip", async () => {
  const { lcd } = await bench("WH1602");
  for (const name of [lcd.bar, "lcd.bar()", "BAR"]) expect(help(lcd, name)).toMatch(/^lcd.bar\(row, col/);
  expect(help(lcd, "sparklin")).toMatch(/no "sparklin". Did you mean "sparkline"/);
});

test.each(["WH2004A", "WG16032A"])("%s gives one hint for icons that are not declared", async (module) => {
  const { lcd, glass, warnings } = await bench(module);
  lcd.useChar("bell").print("12:10:45 :x-ray: :bell:").print(":note:", { dontProcessSpecials: true });
  await sleep(10);
  expect(warnings).toEqual([]);
  await lcd.clear().printLine(0, "I :heart: you").printLine(1, ":duck:").flush();
  expect(glass).toShow(["I :heart: you", ":duck:"]);
  expect(warnings).toEqual([expect.stringContaining('lcd.useChar("heart")')]);
});

test("a display's help() leads to pages, and explains their own methods", async () => {
  const { lcd } = await bench("WH1602");
  expect(help(lcd, "show")).toBe(help(lcd.createPage(), "show"));
  expect(help(lcd, "pages")).toContain("lcd.createPage()");
});

test("a sketch's subclass has its parent's help, whatever its name", async () => {
  const { lcd, board } = await bench("WH1602");
  const Mine = class LCD extends CharLCD {};
  expect(help(new Mine({ board, controller: "PCF8574" }))).toBe(help(lcd));
});
