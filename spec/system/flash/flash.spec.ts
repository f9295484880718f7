import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { emptyFolder, run, sketchFile, sketchOf } from "../processes";
import { blankBoard, computer, imagePath, modelLeonardo, portInfo, programOf } from "./boards";

const [UNO, CH340] = ["2341:0043", "1a86:7523"];
const ROOM = { uno: 0x7e00, "old nano": 0x7800, mega: 0x3e000 };

const HELLO = sketchOf('lcd.print("Hello, robot!").flush().then(() => process.exit());');

test.each([
  ["uno", UNO, "uno", "an Uno,"],
  ["old nano", CH340, "uno", "a Nano with the old bootloader"],
  ["mega", CH340, "mega", "a Mega"],
])("a blank %s gets StandardFirmata, and then shows text", async (name, usbId, image, words) => {
  const board = await blankBoard(name, usbId);
  const { code, stdout } = await board.cli("flash", "--yes").ended;
  expect(stdout).toContain(`on ${words}`);
  expect(stdout).toMatch(/Writing 100%\nChecking 100%[^]*The board runs StandardFirmata 2\.\d/);
  expect(code).toBe(0);
  expect(await board.node(sketchFile(HELLO)).ended).toMatchObject({ code: 0 });
  const { program, lines } = await board.order();
  expect(program).toBe(programOf(ROOM[name], imagePath(image)));
  expect(lines[0].trim()).toBe("Hello, robot!");
});

test.each([
  ["uno", "m328p", "arduino", "115200", "uno"],
  ["old nano", "m328p", "arduino", "57600", "uno"],
  ["mega", "m2560", "wiring", "115200", "mega"],
])("avrdude works on the same emulated %s", async (name, chip, programmer, baud, image) => {
  const board = await blankBoard(name, CH340);
  await board.order({ reset: "on the next byte", baudRate: Number(baud) });
  const args = [
    "-p",
    chip,
    "-c",
    programmer,
    "-P",
    board.port,
    "-b",
    baud,
    "-D",
    "-U",
    `flash:w:${imagePath(image)}:i`,
  ];
  expect(await run("avrdude", args)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/flash verified/),
  });
  expect((await board.order()).program).toBe(programOf(ROOM[name], imagePath(image)));
});

test("a Leonardo's model gets StandardFirmata through its second port", async () => {
  const board = await modelLeonardo();
  expect(await board.cli("flash", "--yes").ended).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/a Leonardo[^]*Done/),
  });
  expect(board.program()).toBe(programOf(28_672, imagePath("leonardo")));
});

test("avrdude works on that model too", async () => {
  const board = await modelLeonardo();
  const args = [
    "-p",
    "m32u4",
    "-c",
    "avr109",
    "-P",
    board.bootPort,
    "-D",
    "-U",
    `flash:w:${imagePath("leonardo")}:i`,
  ];
  expect(await run("avrdude", args)).toMatchObject({ code: 0 });
  expect(board.program()).toBe(programOf(28_672, imagePath("leonardo")));
});

test("in a terminal the doctor offers it, and it names the board and asks before each overwriting", async () => {
  const board = await blankBoard("uno", CH340);
  const doctor = board.terminal("doctor", "WH1602");
  await doctor.says(/Waiting for the board[^]*npx winstar-lcd flash/);
  await doctor.says(/ttyUSB0 is an Uno or a Nano[^]*No Firmata answers[^]*Type yes or no/);
  expect((await board.order()).program).toBe(programOf(ROOM.uno));
  doctor.child.stdin.write("yes\n");
  await doctor.says(/Writing \d\d%[^]*The board runs StandardFirmata[^]*What is on the screen/);
  expect((await board.order()).lines[0]).toMatch(/^Row 1/);
  doctor.child.stdin.write("\x03");
  await doctor.ended;

  const { program } = await board.order();
  const again = board.terminal("flash", imagePath("uno"));
  await again.says(/It runs StandardFirmata 2\.\d[^]*uno\.hex[^]*Type yes or no/);
  again.child.stdin.write("\n");
  expect(await again.ended).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("Nothing was written"),
  });
  expect((await board.order()).program).toBe(program);
});

const failure = async (running) => {
  const { code, stderr } = await running.ended;
  expect(code).toBe(2);
  return stderr;
};

test("a flash that does not take fails", async () => {
  const board = await blankBoard("uno", UNO, { wornAt: 0x100 });
  expect(await failure(board.cli("flash", "--yes"))).toMatch(/flash at 0x100 does not hold what was written/);
});

test("a wrong chip fails, and nothing is written", async () => {
  const board = await blankBoard("atmega168", CH340);
  expect(await failure(board.cli("flash", "--yes"))).toMatch(
    /signature 1e9406, and not the ATmega328P.*Nothing was written/,
  );
  expect((await board.order()).program).toBe(programOf(0x3e00));
});

test("another board's file is refused, and nothing is written", async () => {
  const board = await blankBoard("uno", UNO);
  expect(await failure(board.cli("flash", "--yes", imagePath("mega")))).toMatch(/built for the ATmega2560/);
  expect((await board.order()).program).toBe(programOf(ROOM.uno));
});

test("after a pulled cable it says that running it again is safe", async () => {
  const board = await blankBoard("uno", UNO);
  const running = board.cli("flash", "--yes");
  await running.says(/Putting/);
  board.unplug();
  expect(await failure(running)).toMatch(/safe to run this again/);
});

test("a busy port gets its own advice", async () => {
  const board = await blankBoard("uno", UNO);
  await board
    .node(
      "-e",
      `new (require("serialport").SerialPort)({ path: "${board.port}", baudRate: 9600 }, () => console.log("open")).resume()`,
    )
    .says(/open/);
  expect(await failure(board.cli("flash", "--yes"))).toMatch(
    /is busy\. Close the Arduino IDE's Serial Monitor/,
  );
});

test.each([
  ["no terminal and no --yes", [UNO], [], /Run it in a terminal, or add --yes/],
  ["no board", [], ["--yes"], /No Arduino was found/],
  ["several boards", [UNO, CH340], ["--yes"], /"\/none\/0" or "\/none\/1". Say which one, as in --port/],
  ["an Uno R4", ["2341:1002"], ["--yes"], /Uno R4.*ConfigurableFirmata/],
  ["a Nano Every", ["2341:0058"], ["--yes"], /2341:0058\) is not an Uno R3/],
])("with %s it refuses before it opens a port", async (_, ids, args, message) => {
  const pc = await computer(() => ids.map((id, i) => portInfo(`/none/${i}`, id)));
  expect(await failure(pc.cli("flash", ...args))).toMatch(message);
});

test("a damaged file is refused before it looks for a board", async () => {
  const path = join(emptyFolder(), "half.hex");
  writeFileSync(path, ":100000000C94");
  expect(await failure((await computer(() => [])).cli("flash", path, "--yes"))).toMatch(
    /half\.hex" is damaged/,
  );
});
