import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { RECOMMENDED_PINS } from "../../lib/catalog/headers";
import { configOf } from "../support/configs";
import { Simulation } from "../../lib/simulator/simulation";
import { cli, CLI, emptyFolder, run, sketchFile, start, until } from "./processes";

const MODULES = {
  CharLCD: {
    options: { module: "WH2004A", pins: RECOMMENDED_PINS.fourBit },
    config: configOf("WH2004A", {
      wires: { RS: 7, E: 8, DB4: 9, DB5: 10, DB6: 11, DB7: 12 },
    }),
  },
  GraphicLCD160x32: {
    options: { pins: RECOMMENDED_PINS.graphic },
    config: configOf("WG16032A", {
      wires: {
        A0: 2,
        CS1: 3,
        CS2: 4,
        CL: 5,
        E: 15,
        DB0: 8,
        DB1: 9,
        DB2: 10,
        DB3: 11,
        DB4: 12,
        DB5: 13,
        DB6: 14,
        DB7: 7,
      },
    }),
  },
};

/** A pseudo-terminal with nothing at its far end yet. */
async function pseudoTerminal(port = join(emptyFolder(), "tty")) {
  const socat = start("socat", [`pty,raw,echo=0,link=${port}`, "stdio"]);
  socat.child.stdout.removeAllListeners("data").setEncoding("latin1");
  await until(() => existsSync(port));
  return { port, socat: socat.child };
}

async function arduinoOnPort(kind = "CharLCD", path = undefined) {
  const { port, socat } = await pseudoTerminal(path);
  const simulation = new Simulation({}, 57600);
  // Like a board that does not restart when its port is opened, this one speaks only when spoken to.
  socat.stdout.once("data", () => simulation.cable.on("data", (bytes) => socat.stdin.write(bytes)));
  socat.stdout.on("data", (text) => simulation.cable.write(Buffer.from(text, "latin1")));
  socat.stdin.on("error", () => undefined);
  return { port, socat, simulation, glass: simulation.breadboard.wire(MODULES[kind].config) };
}

const sketch = (options, kind, body) =>
  sketchFile(`const winstar = require("johnny-five-winstar");
    winstar.connect(${JSON.stringify({ timeout: 3000, ...options })}).then(async (board) => {
      const lcd = new winstar.${kind}(${JSON.stringify(MODULES[kind].options)});
      ${body}
    });`);

describe.each(Object.keys(MODULES))("%s", (kind) => {
  test("prints through the real serialport, and its last words arrive after Ctrl-C", async () => {
    const { port, glass, simulation } = await arduinoOnPort(kind);
    const body = `board.on("exit", () => lcd.clear().print("Goodbye"));
      await lcd.print("Привет 21°C").flush();
      console.log("flushed");`;
    const { child, says, ended } = start(process.execPath, [sketch({ port }, kind, body)]);
    await says(/flushed/);
    expect(glass.lines()[0].trim()).toBe("Привет 21°C");
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ code: 0, stderr: "" });
    expect(glass.lines()[0].trim()).toBe("Goodbye");
    expect(simulation.faults).toEqual([]);
  });

  test("rejects flush() when the port goes away, and the sketch carries on until it closes the port", async () => {
    const { port, socat } = await arduinoOnPort(kind);
    const body = `await lcd.flush();
      console.log("flushed");
      try { for (let i = 0; ; i++) await lcd.printLine(0, i).flush(); } catch (error) { console.log("caught", error.message); }
      lcd.print("no harm").flush();
      setTimeout(() => board.io.transport.close(), 700);`;
    const { says, ended } = start(process.execPath, [sketch({ port }, kind, body)]);
    await says(/flushed/);
    socat.kill();
    expect(await ended).toMatchObject({
      code: 0,
      stderr: "",
      stdout: expect.stringMatching(/caught.*USB cable/),
    });
  });

  test.each([
    ["refreshEvery", "await lcd.print('x').flush();"],
    ["a closed display", "lcd.marquee?.(0, 'x'.repeat(99)); await lcd.close();"],
  ])("%s does not keep the process alive", async (_, body) => {
    const source = `const winstar = require("johnny-five-winstar");
      winstar.connect({ simulate: true }).then(async () => {
        const lcd = new winstar.${kind}(${JSON.stringify({ ...MODULES[kind].options, refreshEvery: 1 })});
        ${body}
      });`;
    expect(await run(process.execPath, [sketchFile(source)])).toMatchObject({ code: 0, stderr: "" });
  });
});

test("a port that went away during a write is painted again once the sketch opens it", async () => {
  const { port, socat } = await arduinoOnPort();
  const body = `await lcd.flush();
    console.log("flushed");
    try { for (let i = 0; ; i++) await lcd.printLine(0, String(i % 10).repeat(20)).flush(); } catch { console.log("caught"); }
    await new Promise((resolve) => process.stdin.once("data", resolve));
    await new Promise((resolve) => board.io.transport.open(resolve));
    await lcd.clear().print("Back").flush();
    console.log("back");`;
  const { child, says } = start(process.execPath, [sketch({ port }, "CharLCD", body)]);
  await says(/flushed/);
  socat.kill();
  await says(/caught/);
  await until(() => !existsSync(port));
  const { glass } = await arduinoOnPort("CharLCD", port);
  child.stdin.write("\n");
  await says(/back/);
  expect(glass.lines()[0].trim()).toBe("Back");
});

test("the real serialport is moved to 115,200 baud for a board that answers only there", async () => {
  const { port, socat } = await pseudoTerminal();
  const { cable } = new Simulation({}, 115200);
  const hear = (text) => cable.write(Buffer.from(text, "latin1"));
  socat.stdout.on("data", function listen(text) {
    if (execFileSync("stty", ["-F", port, "speed"], { encoding: "utf8" }).trim() !== "115200") return;
    socat.stdout.off("data", listen).on("data", hear);
    cable.on("data", (bytes) => socat.stdin.write(bytes));
    hear(text);
  });
  const body = "await lcd.flush(); console.log(`at ${board.io.transport.baudRate}`);";
  await start(process.execPath, [sketch({ port, timeout: 6000 }, "CharLCD", body)]).says(/at 115200/);
  cable.close();
});

describe("connect() says what to do about", () => {
  const failure = async (options, prelude = "") => {
    const source = `const { connect } = require("johnny-five-winstar"); require("serialport"); ${prelude}
      connect(${JSON.stringify(options)}).catch((error) => console.log(error.message));`;
    return (await run(process.execPath, [sketchFile(source)])).stdout;
  };

  test("a port that does not exist", async () => {
    expect(await failure({ port: join(emptyFolder(), "none") })).toMatch(
      /does not exist.*leave the port out/,
    );
  });

  test("a port that another sketch has", async () => {
    const { port } = await arduinoOnPort();
    await start(process.execPath, [sketch({ port }, "CharLCD", 'console.log("open");')]).says(/open/);
    expect(await failure({ port })).toMatch(/is busy/);
  });

  test("a port that this user may not open", async () => {
    const port = realpathSync((await pseudoTerminal()).port);
    chmodSync(port, 0);
    // Root may open anything. The user it becomes may be unable to read this checkout, so the packages load first.
    const asUser = `require("johnny-five");
      require("serialport").SerialPort.list = async () => [];
      if (process.getuid() === 0) process.setuid(65534);`;
    expect(await failure({ port }, asUser)).toMatch(/may not be opened by this user.*dialout/);
  });

  test("a board with no Firmata, and lets the process end", async () => {
    const { port } = await pseudoTerminal();
    expect(await failure({ port, timeout: 500 })).toMatch(
      /does not answer as Firmata[^]*npx winstar-lcd flash/,
    );
  });
});

test.each([
  [["Backup", "done"], "", ["Backup done"]],
  [[], "1\n2\n3\n4\nПривет 21°C\n", ["2", "3", "4", "Привет 21°C"]],
])("print %j leaves its text on a real port's display", async (words, input, rows) => {
  const { port, glass, simulation } = await arduinoOnPort();
  expect(await cli(["print", "WH2004A", "--port", port, ...words], input)).toEqual({
    code: 0,
    stdout: "",
    stderr: "",
  });
  expect([glass.shows(rows), glass.backlight, simulation.faults]).toEqual([true, 1, []]);
});

test("print ends when its port goes away, though its input goes on", async () => {
  const { port, glass, socat } = await arduinoOnPort();
  const { child, ended } = start(process.execPath, [CLI, "print", "WH2004A", "--port", port]);
  child.stdin.write("one\n");
  await until(() => glass.shows(["one"]));
  socat.kill();
  child.stdin.on("error", () => undefined);
  await until(() => {
    child.stdin.write("more\n");
    return child.exitCode !== null;
  });
  expect(await ended).toMatchObject({ code: 2, stderr: expect.stringMatching(/USB cable/) });
});

test("the demo and the doctor run on a real port", async () => {
  const [first, second] = [await arduinoOnPort(), await arduinoOnPort()];
  const [demo, doctor] = await Promise.all([
    cli(`demo --port ${first.port}`),
    cli(`doctor WH2004A --port ${second.port}`, "1\n2\n"),
  ]);
  expect(demo).toMatchObject({ code: 0, stderr: "" });
  expect("Text that is too long for its row goes round, and the motors").toContain(first.glass.lines()[0]);
  expect(doctor).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Firmware: StandardFirmata[^]*All is well/),
  });
  expect(second.glass.lines()[0].trim()).toBe("Я в ж");
});
