import { run, sketchFile } from "./processes";

/** Runs one line of a sketch, as its line 4, in a timer. Gives what Node prints as the sketch dies. */
async function crashOf(line) {
  const sketch = sketchFile(`const { CharLCD, GraphicLCD, Menu, connect } = require("johnny-five-winstar");
    connect({ simulate: true, repl: false, debug: false }).then(() => setTimeout(() => {
    const lcd = new CharLCD({ pins: [7, 8, 9, 10, 11, 12] });
    ${line} }));`);
  const { code, stderr } = await run(process.execPath, [sketch]);
  expect(code).toBe(1);
  return stderr.trim();
}

test.each([
  "new CharLCD({ pins: [2, 3, 4, 5, 6, 99] })",
  "new CharLCD({ pins: [8, 7, 9, 10, 11, 12] })",
  'new GraphicLCD({ module: "WG12864A", pins: {} })',
  'new Menu({ lcd, items: [{ label: "a", items: [{ label: "b", items: [{ label: "c", value: 5, max: 1 }] }] }] })',
  'lcd.sparkline(0, 0, 4, [1, "high"])',
  'lcd.createPage().cursor("top", 0)',
])("the error of %s names the sketch's line", async (line) => {
  expect(await crashOf(line)).toMatch(/^\w*Error: .+(\n +at .*)*sketch\.js:4:/m);
});
