import { run, sketchFile } from "./processes";

const SKETCH = `const { CharLCD, connect } = require("johnny-five-winstar");
connect({ simulate: true, debug: false }).then(async (board) => {
  board.analogWrite(5, 99);
  await new CharLCD({ module: "WH1602", pins: [7, 8, 9, 10, 11, 12] }).print("Hi").flush();
  process.exit();
});`;

const stderrWith = async (NODE_DEBUG) =>
  (await run(process.execPath, [sketchFile(SKETCH)], { env: { ...process.env, NODE_DEBUG } })).stderr;

test("NODE_DEBUG=winstar traces the board, whose bytes leave, and what comes back", async () => {
  const trace = await stderrWith("winstar");
  expect(trace).toMatch(/StandardFirmata\.ino.*"baudRate":57600,"usb":"2341:0043"/);
  expect(trace).toMatch(/^WINSTAR \d+: [\d.]+ > other to \d+.*: e5 63 00$/m);
  expect(trace).toMatch(
    /> display to \d+.*: 91 [^]*> query to (\d+).*: f9\n[^]*< f9[^]*acknowledged to \1\n/,
  );
  expect(await stderrWith("")).not.toContain("WINSTAR");
});
