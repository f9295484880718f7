/** A menu on a graphic display. */
import { panel, robotItems } from "./panel";

const rowsOf = (count) =>
  Array.from({ length: count }, (_, row) => ({ label: `Row ${row + 1}`, value: row }));

const isInverted = (glass) => glass.dots()[7].startsWith("#".repeat(30));

test.each([
  ["WG12864A", 8, 20],
  ["WG14432D", 4, 23],
  ["WEG010016A", 2, 16],
  ["WEG010032A", 4, 16],
])("it fills a %s with %s rows of %s, beside its scroll bar", async (module, rows, cols) => {
  const { glass, keys } = await panel(module, { items: rowsOf(9) });
  await keys("down ".repeat(8));
  const lines = rowsOf(9).map(
    ({ label, value }) => `${value === 8 ? ">" : " "}${label.padEnd(cols - 2)}${value}`,
  );
  expect(glass.lines().map((line) => line.slice(0, cols))).toEqual(lines.slice(-rows));
  expect([glass.dots()[0].slice(-4), glass.dots().at(-1).slice(-4)]).toEqual(["..#.", ".###"]);
});

test.each([
  ["WG16032A", undefined, false, false],
  ["WG16032A", undefined, "model", true],
  ["WG12864A", undefined, false, false],
  ["WG12864A", undefined, "model", true],
  ["WG12864A", "marker", "model", false],
  ["WEG010016A", "invert", false, true],
])(
  "a %s with highlight %s and firmware %s inverts its first picture: %s",
  async (module, highlight, firmware, inverts) => {
    const { glass } = await panel(module, { highlight, items: rowsOf(2) }, { firmware });
    expect([isInverted(glass), glass.lines()[0][0]]).toEqual([inverts, ">"]);
  },
);

test("with the marker, a step costs about what its two cells cost", async () => {
  const { lcd, menu, cost } = await panel("WG16032A");
  const moving = await cost(() => menu.down());
  menu.close();
  const byHand = await cost(() => lcd.printField(0, 0, 1, ">").printField(1, 0, 1, " "));
  expect(moving).toBeLessThanOrEqual(byHand * 1.2);
});

describe("other scripts", () => {
  /** Expects these texts in the 16-dot font, each at its column, and nothing else beside the scroll bar. */
  function expectTall({ lcd, glass }, ...rows) {
    const page = lcd.createPage();
    rows.forEach((texts, row) => {
      for (const [col, text] of Object.entries(texts))
        page.drawText(col * 8, row * 16, text, { font: "cjk" });
    });
    const left = glass.dots().map((row) => row.slice(0, -4));
    expect(left).toEqual(
      left.map((row, y) => [...row].map((_, x) => (page.getPixel(x, y) ? "#" : ".")).join("")),
    );
  }

  test("a list with Chinese or Korean in it has tall rows, and the others keep theirs", async () => {
    const items = [
      { label: "速度", value: 5 },
      { label: "모드", value: "节能", choices: ["节能", "运动"] },
      { label: "More", items: robotItems() },
    ];
    const rig = await panel("WG16032A", { items, highlight: "marker" });
    await rig.keys("down select up");
    expectTall(rig, { 1: "速度", 18: "5" }, { 0: ">모드", 13: "[运动]" });
    await rig.keys("back down select");
    expect(rig.glass.lines().map((line) => line.slice(0, 8).trim())).toEqual([
      ">Speed",
      "Lights",
      "Mode",
      "Battery",
    ]);
    expect(rig.warnings).toEqual([]);
  });

  test("so do a reading and a question, and no half of a letter is drawn", async () => {
    const items = [
      { label: "Go", confirm: "全部删除?", action() {} },
      { label: "S", read: () => "一二三四五六七八" },
    ];
    const rig = await panel("WEG010032A", { items });
    await rig.keys("down");
    expectTall(rig, { 1: "Go" }, { 0: ">一二三四五" });
    await rig.keys("up select");
    expectTall(rig, { 0: "全部删除?" }, { 0: ">No  Yes" });
  });

  test("a script that no font has leaves the rows as they are", async () => {
    const { glass } = await panel("WG16032A", { items: [{ label: "سر", value: 1 }, ...rowsOf(3)] });
    expect(glass.lines().map((line) => line.slice(0, 6).trim())).toEqual([">??", "Row 1", "Row 2", "Row 3"]);
  });
});
