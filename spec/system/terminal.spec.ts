import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLI, emptyFolder, sketchFile, sketchOf, until } from "./processes";

let tmux;

/** Starts the command in a terminal of 80x24. */
function inTerminal(line, source = "") {
  const socket = join(emptyFolder(), "tmux");
  tmux = (...args) =>
    execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", socket, ...args], { encoding: "utf8" });
  tmux(
    "new-session",
    "-d",
    "-x",
    "80",
    "-y",
    "24",
    `trap : INT; ${source} "${process.execPath}" "${CLI}" ${line}; echo "ended with $?"; cat`,
  );
  const screen = () => tmux("capture-pane", "-p");
  const shows = async (pattern) => {
    await until(
      () => pattern.test(screen()),
      () => `${pattern} in\n${screen()}`,
    );
    return screen();
  };
  return { shows, type: (...keys) => tmux("send-keys", ...keys) };
}

afterEach(() => tmux("kill-server"));

test("the simulated REPL names help() first, and shows the screen once", async () => {
  const { shows, type } = inTerminal("repl WH0802 --simulate");
  await shows(/└[^]*>>/);
  type('lcd.print("Hi")', "Enter");
  const screen = await shows(/│Hi {6}│[^]*shown above/);
  expect(screen).toMatch(
    /^┌─{8}┐\n│Hi {6}│\n│ {8}│\n└─{8}┘\n.*lcd\.help\(\)[^]*>> lcd.print\("Hi"\)\n\(shown above\)\n>>\s*$/,
  );
  type("C-d");
  await shows(/ended with 0/);
});

test("a display that is taller than the terminal says how to see the rest", async () => {
  const { shows } = inTerminal("simulate examples/portrait.js");
  await shows(/^─{32}\n(?:[⠀-⣿]{32}\n){18}To see the rest, make the terminal taller, or add --web\.$/m);
});

test("Ctrl-C ends a line of the REPL that loops for ever", async () => {
  const { shows, type } = inTerminal("repl WH0802 --simulate");
  await shows(/└[^]*>>/);
  type('console.log("a" + "b"); while (true) {}', "Enter");
  await shows(/^ab$/m);
  type("C-c");
  await shows(/interrupted[^]*>>/);
  type(
    'board.on("exit", () => lcd.print("Bye")); setTimeout(() => process.kill(process.pid, "SIGINT"))',
    "Enter",
  );
  await shows(/│Bye [^]*ended with 0/);
});

test("a slip in the REPL gets its message, and none of the package's stack", async () => {
  const { shows, type } = inTerminal("repl WH0802 --simulate");
  await shows(/└[^]*>>/);
  type('lcd.useChar("dukc")', "Enter");
  expect(await shows(/Did you mean "duck"[^]*>>/)).not.toMatch(/^ +at /m);
});

test.each([
  ["gauge.js", /npx winstar-lcd simulate gauge.js[^]*ended with 2/],
  ["repl --simulate", /WH1602 is any 16x2[^]*ended with 2/],
])("winstar-lcd %s says what to type instead", async (line, advice) => {
  await inTerminal(line).shows(advice);
});

test("print shows whole screens of a pipe that is faster than any display, and Ctrl-C ends it", async () => {
  const { shows, type } = inTerminal("print WH2004 --simulate", "seq 1 1000000000 |");
  const seen = new Set();
  while (seen.size < 4) {
    const rows = (await shows(/^┌─+┐\n(│\d+ +│\n){4}/)).match(/(?<=│)\d+/g).map(Number);
    expect(rows).toEqual([0, 1, 2, 3].map((row) => rows[0] + row));
    seen.add(rows[0]);
  }
  type("C-c");
  await shows(/ended with/);
});

test("the demo shows both modules at once in 80x24", async () => {
  const { shows } = inTerminal("demo");
  await shows(/Привет[^]*[⣀-⣿]/);
  // The screen may be read while a picture is half written.
  await shows(/^┌─{20}┐\n(│.{20}│\n){4}└─{20}┘\n─{80}\n([⠀-⣿]{80}\n){8}─{80}\n[^]*Ctrl-C ends the demo/);
});

test("a simulated sketch has its REPL, and its last words stay on the screen", async () => {
  const { shows, type } = inTerminal("simulate examples/classic-board.js");
  await shows(/Running[^]*>>/);
  type("C-d");
  expect(await shows(/ended with 0/)).toContain("│Goodbye ");
});

test("a sketch's REPL has lcd and five, unless the sketch has its own", async () => {
  const { shows, type } = inTerminal(`simulate ${sketchFile(sketchOf("board.repl.inject({ glass: 42 });"))}`);
  await shows(/└[^]*>>/);
  type("lcd.print(typeof five.Led + glass)", "Enter");
  await shows(/│function42 /);
});

test("Ctrl-C ends --watch while its sketch is stuck, and after that has been replaced", async () => {
  const stuck = sketchOf("setTimeout(() => { for (;;); }, 500);");
  const first = inTerminal(`simulate ${sketchFile(stuck)} --watch --web-port 0`);
  await first.shows(/not answering/);
  first.type("C-c");
  await first.shows(/ended with 130/);
  tmux("kill-server");

  const file = sketchFile(`process.on("SIGTERM", () => {}); ${stuck}`);
  const second = inTerminal(`simulate ${file} --watch --web-port 0`);
  await second.shows(/not answering/);
  writeFileSync(file, "nope();");
  await second.shows(/has stopped/);
  second.type("C-c");
  await second.shows(/ended with 1/);
});

test("without --watch, Ctrl-C ends a sketch that is stuck, and the terminal is left in order", async () => {
  const stuck = sketchFile(sketchOf('new five.Button(2).on("press", () => { while (true) {} });'));
  const { shows, type } = inTerminal(`simulate ${stuck}`);
  await shows(/Button 2 \[1\][^]*>>/);
  type("1");
  await shows(/not answering/);
  type("C-c");
  await shows(/ended with 130/);
  type("typed");
  await shows(/typed/);
  expect(tmux("display", "-p", "#{scroll_region_upper}")).toBe("0\n");
});

test("a sketch that runs out of memory is said to, and gives the terminal back", async () => {
  const body = 'new five.Button(2).on("press", () => { const a = []; while (true) a.push(1); });';
  const { shows, type } = inTerminal(`simulate ${sketchFile(sketchOf(body))} --watch --web-port 0`);
  await shows(/Button 2 \[1\][^]*>>/);
  type("1");
  await shows(/ran out of memory[^]*has stopped/);
  expect(tmux("display", "-p", "#{scroll_region_upper}")).toBe("0\n");
  type("echoed");
  await shows(/echoed/);
  type("C-c");
  await shows(/ended with 1$/m);
});

test("a sketch that waits for a line and does nothing else still gets it", async () => {
  const sketch = sketchFile(`const line = require("child_process").execSync("head -1", { stdio: [0] });
    console.log("got", String(line));`);
  const { shows, type } = inTerminal(`simulate ${sketch}`);
  await shows(/not answering/);
  type("COM3", "Enter");
  await shows(/got COM3[^]*ended with 0/);
});

test("one Ctrl-C is one signal for a sketch that handles it itself", async () => {
  const sketch = sketchFile(`let count = 0;
    process.on("SIGINT", () => count++ || setTimeout(() => process.exit(10 + count), 1000));
    setInterval(() => console.log("waiting"), 500);`);
  const { shows, type } = inTerminal(`simulate ${sketch}`);
  await shows(/waiting/);
  type("C-c");
  await shows(/ended with 11/);
});

test.each([
  ["its terminal is closed", "--watch --web-port 0", () => tmux("kill-window", "-t", "0")],
  ["the command is killed", "", (supervisor) => process.kill(supervisor, "SIGKILL")],
])("a stuck sketch with a menu that saves leaves no process when %s", async (_, flags, end) => {
  const sketch = sketchFile(
    sketchOf(`const { Menu } = require("johnny-five-winstar");
      new Menu({ lcd, items: [{ label: "Speed", value: 5 }], save: __dirname + "/settings.json" }).set("Speed", 6);
      console.log("pids", process.ppid, process.pid);
      for (;;);`),
  );
  const screen = await inTerminal(`simulate ${sketch} ${flags}`).shows(/pids \d+ \d+/);
  const pids = /pids (\d+) (\d+)/.exec(screen).slice(1).map(Number);
  // The server would end with its last window.
  tmux("new-window", "-d", "cat");
  const running = () =>
    pids.filter((pid) => /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", `${pid}`]).stdout.toString()));
  try {
    expect(running()).toEqual(pids);
    end(pids[0]);
    await until(() => running().length === 0);
  } finally {
    for (const pid of running()) process.kill(pid, "SIGKILL");
  }
});

test("a sketch that comes round has its keys and its last words again", async () => {
  const file = sketchFile(
    sketchOf(`board.on("exit", () => lcd.clear().print("Goodbye"));
      new five.Button(2).on("press", () => { while (!require("fs").existsSync(__filename + ".go")); setTimeout(() => console.log("Come round"), 1000); });
      new five.Button(3).on("press", () => lcd.print("Back"));`),
  );
  const { shows, type } = inTerminal(`simulate ${file}`);
  await shows(/Button 3 \[2\][^]*>>/);
  type("1");
  await shows(/not answering/);
  writeFileSync(`${file}.go`, "");
  await shows(/Come round/);
  type("2");
  await shows(/│Back /);
  type("C-d");
  await shows(/│Goodbye [^]*ended with 0/);
});

test("the keypad example is driven by the arrow keys, and the REPL still takes a line", async () => {
  const { shows, type } = inTerminal("simulate examples/menu-keypad.js");
  await shows(/Press select[^]*Keypad A0 \[↑ ↓ ← → Enter\][^]*>>/);
  type("Enter", "Enter", "Up", "Enter", "-");
  await shows(/│>Angle +95│[^]*Servo 3 95°/);
  type("Math.abs(2-9)", "Enter", "*", "Down");
  await shows(/Enter\] down[^]*>> Math.abs\(2-9\)\n7\n/);
  type("Down");
  await shows(/Enter\] {6}/);
});

test("with no REPL the keys work too, an icon is drawn large, and Ctrl-C ends it", async () => {
  const sketch = sketchFile(`const five = require("johnny-five");
    const { CharLCD, connect } = require("johnny-five-winstar");
    connect({ repl: false }).then(() => {
      const lcd = new CharLCD([7, 8, 9, 10, 11, 12]).useChar("duck");
      new five.Button(2).on("press", () => lcd.print(":duck:"));
    });`);
  const { shows, type } = inTerminal(`simulate ${sketch}`);
  await shows(/Button 2 \[1\] released/);
  type("1");
  await shows(/┐ .*▄▄.*\n.*│ +▀██▄█/);
  type("C-c");
  await shows(/ended with 0/);
});

describe('a menu with input: "keyboard"', () => {
  const sketchWith = (repl) =>
    sketchFile(`const { CharLCD, Menu, connect } = require("johnny-five-winstar");
      connect({ repl: ${repl} }).then(() => {
        const items = [{ label: "Lights", value: false }, { label: "Speed", value: 5 }];
        new Menu({ lcd: new CharLCD([7, 8, 9, 10, 11, 12]), input: "keyboard", items });
      });`);

  test("has the arrows, and leaves the REPL its lines and its first Enter", async () => {
    const { shows, type } = inTerminal(`simulate ${sketchWith(true)}`);
    await shows(/│>Lights +off│[^]*>>/);
    type("Enter", "Math.abs(7)", "Left", "Left");
    // Node takes keys that come together for a paste, and adds those at the end of the line.
    await shows(/Math.abs\(7\)/);
    type("-");
    await shows(/Math.abs\(-7\)/);
    type("Enter", "Down", "Enter", "Up");
    await shows(/│ Lights +off│\n│>Speed +\[6\]│[^]*>> Math.abs\(-7\)\n7\n(>>\s*)+$/);
    type("Left");
    await shows(/│>Speed +5│/);
  });

  test("works with no REPL, and Ctrl-C still ends the sketch", async () => {
    const { shows, type } = inTerminal(`simulate ${sketchWith(false)}`);
    await shows(/│>Lights +off│/);
    type("Enter", "Down", "Right", "Down", "Enter");
    await shows(/│ Lights +on│\n│>Speed +4│/);
    type("C-c");
    await shows(/ended with 0/);
  });
});

test("the doctor takes an answer that is typed twice once, and lets it be taken back", async () => {
  const { shows, type } = inTerminal("doctor WH1602 --fault contrast=low");
  await shows(/What is on the screen[^]*then Enter: *\s*$/);
  type("2", "Enter", "2", "Enter");
  await shows(/Turn the contrast[^]*then Enter: *\s*$/);
  await new Promise((resolve) => setTimeout(resolve, 1000));
  type("b", "Enter");
  await shows(/then Enter: b\n[^]*What is on the screen/);
});
