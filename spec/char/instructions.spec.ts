import { bench, cellOf, EIGHT_BIT, iconShape } from "../support/bench";

test("off() blanks the glass and on() brings the text back", async () => {
  const { lcd, glass } = await bench("WH1602");
  await lcd.print("here").off().flush();
  expect(glass).toShow([]);
  await lcd.on().flush();
  expect(glass).toShow(["here"]);
});

test("the cursor and the blink follow the text, and can be moved and hidden", async () => {
  const { lcd, glass } = await bench("WH1602");
  await lcd.print("ab").cursor().flush();
  expect(glass.cursor).toEqual({ row: 0, col: 2, underline: true, blink: false });
  expect(cellOf(glass, 0, 2)[7]).toBe("#####");
  await lcd.printLine(1, "é").cursor(1, 0).cursorLeft().blink().noCursor().flush();
  expect(glass.cursor).toEqual({ row: 0, col: 15, underline: false, blink: true });
  await lcd.cursorRight().cursorRight().flush();
  expect(glass.cursor).toMatchObject({ row: 1, col: 1 });
  await lcd.noBlink().flush();
  expect(glass.cursor).toBeUndefined();
});

test("refresh() restores the cursor, its modes and the shift", async () => {
  const { lcd, glass } = await bench("WH1602", { wrap: false });
  await lcd.print("shifted é").scrollDisplayLeft(2).cursor().blink().flush();
  for (let seed = 0; seed < 40; seed++) {
    glass.scramble(seed);
    await lcd.refresh().flush();
    expect(glass).toShow(["ifted é"]);
    expect(glass.cursor).toEqual({ row: 0, col: 7, underline: true, blink: true });
  }
});

test("with wrap off, lines have 40 cells that the display shift brings into view", async () => {
  const { lcd, glass, cost } = await bench("WH1602", { wrap: false });
  lcd.print("0123456789abcdefghijklmnopqrstuvwxyzABCDnext").cursor(1, 30).print("far");
  expect(await cost(() => lcd.scrollDisplayLeft())).toBeLessThan(20);
  expect(glass).toShow(["123456789abcdefg", "ext"]);
  await lcd.scrollDisplayRight(11).flush();
  expect(glass).toShow(["uvwxyzABCD012345", "far       next"]);
  await lcd.home().print("!").flush();
  expect(glass).toShow(["!123456789abcdef", "next"]);
});

test("right to left, text runs leftwards and wraps at the right edge, until clear()", async () => {
  const { lcd, glass } = await bench("WH0802");
  await lcd.cursor(0, 2).rightToLeft().print("abcde").flush();
  expect(glass).toShow(["cba", "      ed"]);
  await lcd.clear().print("ab").flush();
  expect(glass).toShow(["ab"]);
});

test("autoscroll moves the picture under a cursor that stays, and does not turn blinking on", async () => {
  const { lcd, glass } = await bench("WH1602");
  await lcd.cursor(1, 15).autoscroll().print("12345").flush();
  expect(glass).toShow(["", "          12345"]);
  expect(glass.cursor).toBeUndefined();
  await lcd.print("x".repeat(60)).print("end").flush();
  expect(glass.lines()[1].slice(0, 15)).toBe("xxxxxxxxxxxxend");
});

test("5x10 dots give four slots of eleven rows on one line", async () => {
  const { lcd, glass } = await bench(undefined, { rows: 1, cols: 16, dots: "5x10" });
  const tall = [...iconShape(1), "#...#", ".###.", "....."];
  lcd.createChar("tall", tall);
  lcd.createChar(6, tall.toReversed());
  await lcd.print(":tall::6:0123456789abcd").flush();
  expect([cellOf(glass, 0, 0, 11), cellOf(glass, 0, 1, 11)]).toEqual([tall, tall.toReversed()]);
  expect(glass.lines()[0].slice(2)).toBe("0123456789abcd");
  expect(() => lcd.createChar(1, tall)).toThrow(/one of 0, 2, 4, 6/);
});

describe("raw bytes", () => {
  test("stay consistent with the wanted picture, through a refresh", async () => {
    const { lcd, glass } = await bench("WH2004A");
    lcd
      .print("gone")
      .command(0x01)
      .command(0x80 | 0x54)
      .write(0x41)
      .print("b")
      .command(0x10)
      .write(0x43);
    await lcd.command(0x0f).refresh().flush();
    expect(glass).toShow(["", "", "", "AC"]);
    expect(glass.cursor).toEqual({ row: 3, col: 2, underline: true, blink: true });
    expect(lcd.toString()).toContain("AC");
  });

  test("reach the cells beyond the glass", async () => {
    const { lcd, glass } = await bench("WH1602");
    await lcd
      .command(0x80 | 0x10)
      .print("hi")
      .command(0x18)
      .command(0x18)
      .flush();
    expect(glass).toShow(["              hi"]);
  });

  test("load a glyph, whose slot is then kept from other text", async () => {
    const { lcd, glass } = await bench("WH1602");
    lcd.command(0x40 | 8);
    for (const row of [21, 1, 0, 27, 0, 17, 10, 4]) lcd.write(row);
    await lcd.command(0x80).write(1).write(9).print("БГДЖЗИЙЛ").flush();
    expect([cellOf(glass, 0, 0), cellOf(glass, 0, 1)]).toEqual([iconShape(1), iconShape(1)]);
  });

  test.each([
    [0x30, /Function Set 0x30 differs from this display's 0x28/],
    [0x80 | 0x28, /no address 0x28/],
    [256, /0 to 255/],
  ])("refuse the command %s", async (byte, message) => {
    const { lcd } = await bench("WH1602");
    expect(() => lcd.command(byte)).toThrow(message);
  });

  test.each([
    [undefined, [4, 2]],
    [EIGHT_BIT, [0x42]],
  ])("take Johnny-Five's long forms", async (pins, strobes) => {
    const { lcd, glass } = await bench("WH1602", pins && { pins });
    lcd.command(0x40, 0x41).hilo(function () {
      for (const bits of strobes) this.send(bits);
      this.command(0x43);
    });
    await lcd.command(0x80, 0xc0).print("D").flush();
    expect(glass).toShow(["ABC", "D"]);
  });
});

test("on a 16x1, raw addresses beyond its first eight cells are off the glass", async () => {
  const { lcd, glass } = await bench("WH1601");
  await lcd.command(0x88).print("X").command(0xc1).print("Y").flush();
  expect(glass).toShow(["         Y"]);
  await lcd.scrollDisplayLeft().flush();
  expect(glass).toShow(["       XY"]);
});
