import { inspect } from "node:util";
import { bench, EIGHT_BIT } from "../support/bench";

test("rows three and four of a 16x4 start at its left edge", async () => {
  const { lcd, glass } = await bench("WH1604A");
  await lcd.cursor(2, 0).print("third").cursor(3, 0).print("fourth").flush();
  expect(glass).toShow(["", "", "third", "fourth"]);
});

test.each([
  ["WH0802A", 8, 2],
  ["WH1601A", 16, 1],
  ["WH1602A", 16, 2],
  ["WH1604A", 16, 4],
  ["WH2002A", 20, 2],
  ["WH2004A", 20, 4],
  ["WH2402A", 24, 2],
  ["WH4002A", 40, 2],
])("text fills a %s in reading order, and the rest is dropped", async (module, cols, rows) => {
  const { lcd, glass } = await bench(module);
  const text = Array.from({ length: 100 }, (_, i) => String.fromCharCode(0x3a + (i % 33))).join("");
  await lcd.print(text).print("more").flush();
  expect(glass).toShow(Array.from({ length: rows }, (_, row) => text.slice(row * cols, (row + 1) * cols)));
});

test.each([
  ["names on port C", { rs: "A0", en: "A1", data: ["A2", "A3", "A4", "A5"] }],
  ["numbers 14 to 19", [19, 18, 17, 16, 15, 14]],
  ["RS beside E", [12, 11, 5, 4, 3, 2]],
  ["R/W on a pin", { rs: 2, rw: 3, en: 4, data: [5, 6, 7, 8] }],
  ["eight lines", EIGHT_BIT],
  ["eight lines in a list", [2, 3, 4, 5, 6, 7, 8, 9, 10, 11]],
  ["d4 to d7", { rs: 7, en: 8, d4: 9, d5: 10, d6: 11, d7: 12 }],
])("any wiring works: %s", async (_, pins) => {
  const { lcd, glass } = await bench("WH1602", { pins });
  await lcd.print("Hello,\nworld é").flush();
  expect(glass).toShow(["Hello,", "world é"]);
});

test.each([
  ["one\ntwo", ["one", "two"]],
  ["one\r\ntwo", ["one", "two"]],
  ["0123456789abcdef\nnext", ["0123456789abcdef", "next"]],
  ["0123456789abcdef\r\nnext", ["0123456789abcdef", "next"]],
  ["one\n\nthree\n\n\nlost", ["one", "", "three"]],
  ["hello\rJ", ["Jello"]],
  ["a\tb\tc", ["a   b   c"]],
  [21.5, ["21.5"]],
  [undefined, ["undefined"]],
])("print(%j)", async (value, lines) => {
  const { lcd, glass } = await bench("WH1604A");
  await lcd.print(value).flush();
  expect(glass).toShow(lines);
});

test("printLine replaces one row, aligned and cut, and leaves the cursor", async () => {
  const { lcd, glass } = await bench("WH1604A");
  lcd.print("a".repeat(64)).cursor(0, 1).printLine(0, "left").printLine(1, "mid", { align: "center" });
  await lcd.printLine(2, 42, { align: "right" }).printLine(3, "far too long for the row").print("!").flush();
  expect(glass).toShow(["l!ft", "      mid", "              42", "far too long for"]);
});

test("ten megabytes of text fill the screen like any other", async () => {
  const { lcd, glass } = await bench("WH0802");
  const huge = "ы".repeat(10_000_000);
  await lcd.print(huge).printLine(1, huge).flush();
  expect(glass).toShow(["ыыыыыыыы", "ыыыыыыыы"]);
});

test("the REPL's echo is a framed picture of the screen", async () => {
  const { lcd } = await bench("WH0802");
  expect(inspect(lcd.print("Hi\nМир"))).toBe(
    ["┌────────┐", "│Hi      │", "│Мир     │", "└────────┘"].join("\n"),
  );
  expect(inspect(lcd.off())).toMatch(/│ {8}│\n└─+┘ off$/);
});

test("a board's snapshot can be serialised, and has the id and custom data", async () => {
  const { board } = await bench("WH1602", { id: "front", custom: { side: 1 } });
  expect(JSON.parse(board.serialize())).toEqual([
    { id: "front", custom: { side: 1 }, rows: 2, cols: 16, module: "WH1602A-YYH-JT" },
  ]);
});

test.each([
  [(lcd) => lcd.cursor(1), /col must be.*not undefined/],
  [(lcd) => lcd.printLine(2, "x"), /row must be a whole number/],
  [(lcd) => lcd.printLine(0, "x", { align: "middle" }), /align must be one of/],
  [(lcd) => lcd.printLine(0, "x", { algin: "right" }), /Did you mean "align"/],
  [(lcd) => lcd.print("Temp:", 21), /prints one value, but 21 follows it. Join them/],
  [(lcd) => lcd.printLine("hello"), /The row comes first/],
  [(lcd) => lcd.bar(50), /takes row, col and width/],
  [(lcd) => lcd.bar(0, 0, null, 4), /null until its first reading/],
  [(lcd) => lcd.write("a"), /use print\(\)/],
  [(lcd) => lcd.write(256), /0 to 255, not 256/],
  [(lcd) => lcd.backlight(300), /0 to 255, not 300/],
  [(lcd) => lcd.on("ready", () => undefined), /no "ready" event/],
])("%s is refused and changes nothing", async (call, message) => {
  const { lcd, glass } = await bench("WH1602");
  lcd.print("ke");
  expect(() => call(lcd)).toThrow(message);
  await lcd.print("pt").flush();
  expect(glass).toShow(["kept"]);
});
