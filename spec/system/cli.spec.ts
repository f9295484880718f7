import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cli, emptyFolder, sketchFile } from "./processes";

const ESCAPE = "\x1b";

test.each(["demo", "repl", "simulate", "wiring", "doctor"])("%s has help", async (command) => {
  expect(await cli(`${command} --help`)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`Usage: winstar-lcd ${command}`),
  });
});

test.each([
  ["dmeo", /Did you mean demo/],
  ["wiring", /missing required argument 'module'/],
  ["wiring WH9999", /"WH9999" is not a part number/],
  ["wiring WH1602 --pins 7,8,9,10,11,1", /a serial pin/],
  ["wiring WH1602 --pins {rs:", /--pins "{rs:" cannot be read/],
  ["wiring WG16032D", /another module than the WG16032A/],
  ["wiring WH1602 --address 27", /Did you mean 0x27/],
  ["doctor WH1602 --address 0x3F --fault address=27", /Did you mean 0x27/],
  ["wiring WG16032A --bits 4", /--bits is not for a graphic module/],
  ["repl WH1602 --simulate --port COM3", /cannot be used with/],
  ["demo --web --port COM3", /cannot be used with/],
  ["demo --web-port http", /--web-port must be/],
  ["simulate nothing.js", /There is no sketch at/],
  ["simulate examples/hello.js --seconds soon", /--seconds must be/],
  ["doctor WH1602 --fault gremlin", /"gremlin" is not known/],
  ["doctor WH1602 --fault swap=DB4", /"swap=DB4" is not known/],
  ["doctor WH1602 --fault swap=DB0,DB1", /first line must be/],
  ["doctor WH1602 --simulate", /was not answered/],
])("`%s` ends with 2 and a message, not a stack", async (line, message) => {
  const { code, stderr } = await cli(line);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

describe("demo", () => {
  test("tours both kinds of module and ends by itself, in plain text", async () => {
    const { code, stdout, stderr } = await cli("demo");
    expect([code, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/│ +Привет 21°C +│[^]*live plot\n─{80}\n[⠀-⣿]{80}\n/);
    expect(stdout).not.toContain(ESCAPE);
  });

  test("names the module as it was typed, and guesses no backlight for it", async () => {
    const { stdout } = await cli("demo wh2004");
    expect(stdout).toMatch(/^WH2004, simulated/);
    expect(stdout).not.toContain("YYH");
  });

  test.each([
    "WH0802",
    "WH1601",
    "WH1602B --bits 8",
    "WH1604A --controller MJKDZ",
    "WH4002",
    "WH4004A --bits 8",
    "WEH001602A",
    "JHD1313M1",
  ])("fits a %s", async (module) => {
    expect(await cli(`demo ${module}`)).toMatchObject({
      code: 0,
      stderr: "",
      stdout: expect.stringContaining("Hello"),
    });
  });
});

describe("repl", () => {
  test("runs piped lines, and shows their screens", async () => {
    const input =
      'lcd.print("Hi")\nconst { ok } = await lcd.selfTest()\nif (ok) {\n  lcd.printLine(1, "é ok")\n}\n1 + 1\n';
    const { code, stdout } = await cli("repl wh0802 --simulate --rw 6", input);
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/│Hi {6}│\n│ {8}│[^]*│Hi {6}│\n│é ok {4}│[^]*\n2\n$/),
    ]);
  });

  test("goes on after a line that throws, and ends with 1", async () => {
    const result = await cli("repl wh0802 --simulate", 'lcd.printLine(5, 0)\nlcd.print("\\x1b[2Jon")\n');
    expect(result).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^RangeError: row/),
      stdout: expect.stringContaining("│on "),
    });
    expect(result.stdout).not.toContain(ESCAPE);
  });
});

describe("simulate", () => {
  const simulate = (source, name, ...flags) => cli(["simulate", sketchFile(source, name), ...flags]);

  test("shows an unchanged sketch's display as it changes, whatever port it names", async () => {
    const { code, stdout } = await simulate(`const five = require("johnny-five");
      const { CharLCD } = require("johnny-five-winstar")(five);
      if (require.main === module) new five.Board({ port: "COM9" }).on("ready", async function () {
        const lcd = new CharLCD([7, 8, 9, 10, 11, 12]);
        this.repl.inject({ lcd });
        await lcd.print("one").flush();
        this.wait(500, () => lcd.print(" two"));
      });`);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/│one {13}│[^]*│one two {9}│/)]);
  });

  test("runs ES modules with their arguments, several boards, and Johnny-Five's own LCD", async () => {
    const source = `import five from "johnny-five";
      import { CharLCD } from "johnny-five-winstar";
      const boards = new five.Boards(["A", "B"]).on("ready", () => {
        new CharLCD({ board: boards.byId("A"), controller: "PCF8574" }).print(process.argv[2]);
        new five.LCD({ board: boards.byId("B"), pins: [7, 8, 9, 10, 11, 12] }).print("theirs");
      });`;
    const { code, stdout } = await simulate(source, "sketch.mjs", "--", "ours");
    expect([code, stdout.includes("│ours "), stdout.includes("│theirs ")]).toEqual([0, true, true]);
  });

  test("lists a fault and ends with 1", async () => {
    const source = `const { connect, CharLCD } = require("johnny-five-winstar");
      connect({ simulate: { fast: true } }).then(() => new CharLCD({ pins: [7, 8, 9, 10, 11, 12], pacing: "wire" }).print("x"));`;
    expect(await simulate(source)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/Fault in WH1602A.*busy/),
    });
  });

  test("reports a sketch's own error with its line", async () => {
    expect(await simulate("\nnope();")).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/sketch.js:2[^]*nope is not defined/),
    });
  });
});

describe("wiring", () => {
  test.each([
    ["WH1602A-YYH-JT", 16, /A +5 V, through a resistor of 6.8 Ω, 0.25 W/],
    ["WH1602B-YYH-ESK", 16, /A +5 V, through a resistor of 8.2 Ω/],
    ["WH1604A-TMI-CT", 16, /A +5 V, through a resistor of 33 Ω/],
    [
      "WH2004A-YYH-CT --backlight 6",
      16,
      /resistor of 2.2 Ω[^]*K +the transistor's collector[^]*270 Ω\sto\spin\s6/,
    ],
    ["WH2002A", 16, /220 Ω[^]*not\sknown\shere/],
    ["WH1602", 16, /^Warning: No datasheet[^]*A +5 V, through a resistor of 220 Ω/m],
    ["WH4004A", 18, /15 +E2 +pin 13[^]*en2: 13/],
    ["WH1602 --address 0x3f", 16, /SDA +pin A4[^]*address: 0x3F/],
    ["WG16032A-TFH-V", 20, /CL +pin 5[^]*19 +A +5 V\n/],
  ])("%s lists every header pin, and its own backlight circuit", async (line, pins, pattern) => {
    const { code, stdout } = await cli(`wiring ${line}`);
    expect([code, stdout.match(/^ +\d+ {2}\S/gm).length, stdout]).toEqual([
      0,
      pins,
      expect.stringMatching(pattern),
    ]);
  });

  test("gives lines that work when pasted, and pins that --pins takes back", async () => {
    const { stdout } = await cli("wiring WH1602 --bits 8 --rw 2");
    const [pasted] = /const lcd[^]*/.exec(stdout);
    const sketch = `const { connect, CharLCD } = require("johnny-five-winstar"); connect().then(() => { ${pasted} lcd.print("pasted"); });`;
    expect((await cli(["simulate", sketchFile(sketch)])).stdout).toContain("│pasted ");
    expect((await cli(["wiring", "WH1602", "--pins", /pins: (.*),/.exec(pasted)[1]])).stdout).toBe(stdout);
  });

  test("writes the same handout to a file as to a pipe", async () => {
    const file = join(emptyFolder(), "handout.svg");
    await cli(["wiring", "WH1602", "--svg", file]);
    expect(readFileSync(file, "utf8")).toBe((await cli("wiring WH1602 --svg")).stdout);
  });
});

test.each([
  ["WH1602 --simulate", "1\n1", 0, /The ROM is JT[^]*All is well/],
  ["WH1602 --fault contrast=low", "oops\n2\n1", 1, /│ {16}│[^]*It was the contrast/],
  ["WH1602 --fault contrast=high", "3\n1", 1, /│█{16}│[^]*It was the contrast/],
  ["WH1602 --fault E=low", "2\n2", 1, /it is the wiring.*E \(header pin 6, Arduino pin 8\)/],
  ["WH1602 --fault RS=high", "4\n2", 1, /│█{16}│ │ {16}│.*4 One row of dark blocks.*never started. Check RS/],
  [
    "WH1602 --fault swap=DB5,DB6",
    "5\n1\n2\n1",
    1,
    /Try 2 ┌─+┐ │2 Hello .*swapped: DB5 \(header pin 12.*and DB6/,
  ],
  ["WH1602 --bits 8 --rw 2 --fault swap=DB0,DB1", "1\n1\n1", 1, /Self-test: failed.*swapped: DB0/],
  ["WH1602 --fault rom=ET", "1\n4", 1, /│¨ ` ¼ .*4 ¨ ` ¼.*Add rom: "ET"/],
  ["WH1602 --bits 8 --rw 2 --fault DB2=high", "", 1, /DB2 \(header pin 9, Arduino pin 10\) is stuck high/],
  ["WH1602 --controller PCF8574 --fault address=0x26", "", 1, /The fix: .*A chip answers at 0x26/],
  ["WH1602 --controller PCF8574 --fault address=0x3F", "1\n1", 0, /I2C address: 0x3F.*All is well/],
  ["WH1602 --shield --fault E=low", "2\n2", 1, /shield grounds its R\/W.*A shield has no wires/],
  ["WH1602L-YGB-ST --simulate", "1\n5", 0, /check VDD, VSS and pin 15.*All is well/],
  ["WH1602 --fault rom=A02", "1\n5\n1", 1, /│± ³ ¶ .*Add rom: "A02"/],
  ["WO1602G --fault supply=3.3", "2\n2\n1", 1, /has 3.3 V on VDD.*│Row 1 .*Add contrast: 180/],
  ["WEH001602D --fault E=low", "2", 1, /VSS \(header pin 2\) and VDD \(header pin 1\)/],
  ["WH4004A --fault E2=low", "5", 1, /E2 \(header pin 15, Arduino pin 13\)/],
  ["WEH001602A --fault E=low", "2", 1, /no contrast to turn.*E \(header pin 6/],
  ["WH1602B3 --fault address=0x3D", "1\n5\n2", 0, /I2C address: 0x3D.*All is well/],
  ["WH1602 --controller MCP23008 --simulate", "1\n1", 0, /backpack grounds its R\/W.*All is well/],
  ["WH1602 --controller MCP23017 --simulate", "1\n1\n1\n2\n3", 0, /Self-test: passed.*All is well/],
  ["JHD1313M1 --simulate", "1\n1\n1\n2\n3", 0, /blue: 0, 0, 255.*All is well/],
  ["WH1602 --backlight 3,5,6 --simulate", "1\n1\n3", 1, /should have been red.*RED \(header pin 16\)/],
  ["WG16032A --simulate", "1", 0, /layout is confirmed/],
  ["WG16032A --fault layout=80+80", "4\n1", 1, /Add layout: "80\+80"/],
  ["WG16032A --fault CL=low", "2\n2\n2", 1, /CL \(header pin 7, Arduino pin 5\)/],
  ["WG16032A --rw 6 --fault chip=2", "4", 1, /x 141 to 159 does not respond/],
])("doctor %s, answered %j, ends with the mend", async (line, answers, code, mend) => {
  const result = await cli(`doctor ${line}`, `${answers}\n`);
  const oneLine = result.stdout.replaceAll("\n", " ").replace(/(\d) {2}/g, "$1 ");
  expect([result.code, oneLine]).toEqual([code, expect.stringMatching(mend)]);
});

test("doctor --fault random names its fault only at the end, and that name gives the same pictures", async () => {
  const answers = "2\n1\n";
  const { stdout } = await cli("doctor WH1602 --fault random", answers);
  const [examination, reveal] = stdout
    .replace(/^One fault is hidden[^]*?\n(?=Port)/, "")
    .split("\nThe hidden fault: ");
  const [, fault] = /use --fault (\S+)\n$/.exec(reveal);
  expect((await cli(`doctor WH1602 --fault ${fault}`, answers)).stdout).toBe(examination);
});
