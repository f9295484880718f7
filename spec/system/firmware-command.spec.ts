import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { firmwareFiles } from "../../lib/cli/firmware";
import { cli, emptyFolder, sketchFile } from "./processes";

function filesIn(parent) {
  const folder = join(parent, "WinstarFirmata");
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );
}

test("it writes the sketch into a new folder, says how to upload it, and can change the rate", async () => {
  const parent = join(emptyFolder(), "my robot");
  expect(await cli(["firmware", parent])).toEqual({
    code: 0,
    stderr: "",
    stdout: expect.stringMatching(/WinstarFirmata\.ino, for 57,600 baud[^]*Arduino IDE[^]*Sketch > Upload/),
  });
  expect(filesIn(parent)).toEqual(firmwareFiles());
  expect((await cli(["firmware", parent, "--baud", "115200"])).stdout).toContain(
    "connect({ baudRate: 115200 })",
  );
  expect(filesIn(parent)["WinstarFirmata.ino"]).toContain("BAUD_RATE = 115200;");
});

test("with a changed file in the way it writes nothing, unless it is forced", async () => {
  const parent = emptyFolder();
  await cli(["firmware", parent]);
  appendFileSync(join(parent, "WinstarFirmata/WinstarFirmata.ino"), "// mine");
  rmSync(join(parent, "WinstarFirmata/Winstar.h"));
  const before = filesIn(parent);
  expect(await cli(["firmware", parent])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/WinstarFirmata\.ino in .* has been changed.*--force/),
  });
  expect(filesIn(parent)).toEqual(before);
  expect(await cli(["firmware", parent, "--force"])).toMatchObject({ code: 0 });
  expect(filesIn(parent)).toEqual(firmwareFiles());
});

test.each([[[]], [["--force"]]])(
  "if one file cannot be replaced it says why, and writes none (%j)",
  async (flags) => {
    const parent = emptyFolder();
    mkdirSync(join(parent, "WinstarFirmata/WinstarClock.h"), { recursive: true });
    expect(await cli(["firmware", parent, ...flags])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/Cannot write into.*directory.*WinstarClock\.h/),
    });
    expect(readdirSync(join(parent, "WinstarFirmata"))).toEqual(["WinstarClock.h"]);
  },
);

test.each([
  ["firmware", /missing required argument 'folder'/],
  ["firmware package.json", /Cannot write into/],
  ["firmware build --baud 9600", /57600, 115200/],
  ["demo --firmware fast", /standard, winstar/],
  ["demo --firmware winstar --port COM3", /cannot be used with/],
])("`%s` ends with 2 and a message", async (line, message) => {
  expect(await cli(line)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test.each([
  ["--simulate", /Firmware: StandardFirmata.ino 2.5, which is right/],
  ["--firmware winstar", /Firmware: WinstarFirmata 2.5, with the fast display protocol 2/],
])("doctor %s says which firmware it found", async (flags, line) => {
  expect((await cli(`doctor WH1602 ${flags}`)).stdout).toMatch(line);
});

test("--firmware winstar reaches the board of a sketch, of the REPL and of the demo", async () => {
  const sketch = sketchFile(`const { CharLCD, connect } = require("johnny-five-winstar");
    connect().then((board) => new CharLCD({ pins: [7, 8, 9, 10, 11, 12] }).print(board.io.firmware.name));`);
  const { stdout } = await cli(["simulate", sketch, "--firmware", "winstar", "--seconds", "2"]);
  expect(stdout).toContain("│WinstarFirmata  │");
  expect((await cli("repl WH1602 --firmware winstar", "board.io.firmware.name")).stdout).toContain(
    "WinstarFirmata",
  );
  expect(await cli("demo --firmware winstar")).toMatchObject({ code: 0, stderr: "" });
});
