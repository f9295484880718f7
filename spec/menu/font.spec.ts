/** A menu in a font of the sketch's choice, beside the same texts from drawText. */
import { loadFont, Menu } from "../../lib/api";
import { bench, sleep } from "../support/bench";
import { bdf, character } from "../support/files";
import { panel, robotItems } from "./panel";

/** Expects these texts, each as [x, y, text, options], and nothing else beside the scroll bar. */
function expectTexts({ lcd, glass }, font, texts) {
  const page = lcd.createPage();
  for (const [x, y, text, options] of texts) page.drawText(x, y, text, { font, ...options });
  const left = glass.dots().map((row) => row.slice(0, -4));
  expect(left.join("")).toContain("#");
  expect(left).toEqual(left.map((row, y) => row.replace(/./g, (_, x) => (page.getPixel(x, y) ? "#" : "."))));
}

test("a built-in font sets the rows and the columns, and the list scrolls by them", async () => {
  const rig = await panel("WEA012864D", { font: "large" });
  await rig.keys("down down down");
  expectTexts(rig, "large", [
    [0, 0, " Lights  off"],
    [0, 20, " Mode    eco"],
    [0, 40, ">Batte 7.4 V"],
  ]);
});

test("a title, an edit and a wrapped question are in the font too", async () => {
  const items = [
    { label: "Speed", value: 5 },
    { label: "Wipe", confirm: "Erase all of the settings?", action() {} },
  ];
  const rig = await panel("WEA012864D", { font: "cjk", title: true, items });
  await rig.keys("select up");
  expectTexts(rig, "cjk", [[0, 0, "Menu\n>Speed      [6]\n Wipe"]]);
  await rig.keys("back down select down");
  expectTexts(rig, "cjk", [[0, 0, "Erase all of\nthe settings?\n\n No >Yes"]]);
});

describe("a font whose letters differ in width", () => {
  const WIDTHS = { " ": 2, ">": 3, i: 2, W: 8, 0: 4, 1: 4, "#": 5, א: 5, ב: 6 };
  const font = () =>
    loadFont(
      bdf(
        Object.entries(WIDTHS).map(([char, width], i) =>
          character(
            char.charCodeAt(0),
            char === " " ? "00" : `80 ${i & 1 ? "80" : "00"} ${i & 2 ? "80" : "00"} ${i & 4 ? "80" : "00"}`,
            {
              DWIDTH: `${width} 0`,
            },
          ),
        ),
        { FONT_ASCENT: 8, FONTBOUNDINGBOX: "8 8 0 0" },
      ),
    );

  test("has its values at the right edge, cuts a label where the value begins, and orders Hebrew", async () => {
    const own = await font();
    const items = [
      { label: "iiWi", value: 10 },
      { label: "W".repeat(30), value: 1 },
      { label: `${"W".repeat(13)}110011` },
      { label: "אב", action() {} },
    ];
    const rig = await panel("WEA012864D", { font: own, items });
    expectTexts(rig, own, [
      [0, 0, ">iiWi"],
      [116, 0, "10"],
      [3, 8, "W".repeat(14)],
      [120, 8, "1"],
      [0, 16, `${"W".repeat(13)}####`],
      [3, 24, "אב"],
    ]);
  });

  test("scrolls a long label, and leaves the value alone", async () => {
    const own = await font();
    const rig = await panel("WEA012864D", { font: own, items: [{ label: `ii${"W".repeat(30)}`, value: 1 }] });
    await sleep(1450);
    expectTexts(rig, own, [
      [0, 0, `>${"W".repeat(14)}`],
      [120, 0, "1"],
    ]);
  });
});

test.each([
  ["WH1602B", "large", /font needs a graphic display/],
  ["WEG010016A", "large", /font is 20 dots high, and this display has only 16/],
  ["WEG010016A", "Arial", /font must come from await loadFont\(\)/],
])("a %s refuses the font %s", async (module, font, message) => {
  const { lcd } = await bench(module);
  expect(() => new Menu({ lcd, items: robotItems(), font })).toThrow(message);
});
