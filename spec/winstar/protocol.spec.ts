import { readFileSync } from "node:fs";
import { packetOf, QUERY, REQUEST, requestOf } from "../../lib/bus/winstar/protocol";
import { hostFor } from "../../scripts/rig/real-firmware";
import { displayOn, sleep } from "../support/bench";
import { speakerOn, startedBoard } from "../support/winstar";

const bytesOf = (hex) => [...Buffer.from(hex.replace(/\s/g, ""), "hex")];

async function open() {
  const rig = await startedBoard();
  const heard = [];
  rig.cable.on("data", (data) => heard.push(...data));
  const ask = async (hex) => {
    heard.length = 0;
    rig.cable.write(Buffer.from(bytesOf(hex)));
    await sleep(10);
    return [...heard];
  };
  return { ...rig, ask, ...speakerOn(rig) };
}

// These bytes are as the manual has them. Only the identity may change, and only from its version on.
test("the manual's conversation, byte for byte", async () => {
  const { ask, breadboard } = await open();
  expect(await ask("F0 0B 01 F7")).toEqual(bytesOf("F0 0B 02 00 02 03 0B 7F 1F 01 50 00 02 7C F7"));
  expect(await ask("F0 0B 20 01 22 0D 01 70 7C F7")).toEqual(bytesOf("F0 0B 00 01 7E F7"));
  expect(breadboard.pins.driveOf(13)).toBe(1);
});

test("the manual's commands print their word, for a host that comes after another", async () => {
  const rig = await open();
  const { lcd, glass } = displayOn({ ...rig, board: await hostFor(rig, 57_600, 1) }, "WH1602");
  await lcd.print("-- there").close();
  await sleep(20);
  const manual = readFileSync("docs/firmware-protocol.md", "utf8");
  const example = /print "Hi"[^`]*```text\n([^`]*)/.exec(manual)[1];
  await rig.query();
  expect(await rig.send(bytesOf(example.replace(/ {3}.*/g, "")))).toMatchObject({ kind: 0 });
  expect(glass).toShow(["Hi there"]);
});

test("a lost byte is noticed even if the rest has the same CRC", async () => {
  const { say } = await open();
  const packet = packetOf(0, [0xa1, 51, 95, 0xa2, 13, 1]);
  expect([...packet]).toEqual(bytesOf("F0 0B 40 09 21 33 5F 22 0D 01 01 59 F7"));
  expect(await say(bytesOf("F0 0B 40 09 21 33 5F 0D 01 01 59 F7"))).toMatchObject({ kind: 0, expected: 0 });
  expect(await say(packet)).toMatchObject({ kind: 0, expected: 1 });
});

test("the host speaks those same bytes", () => {
  expect([...QUERY, ...packetOf(0, [0xa2, 13, 1])]).toEqual(
    bytesOf("F0 0B 02 F7  F0 0B 20 01 22 0D 01 70 7C F7"),
  );
});

test("the manual's change of rate, byte for byte", async () => {
  const { ask, cable } = await open();
  const lines = /### Raising it[^]*?```text\n([^`]*)/.exec(
    readFileSync("docs/firmware-protocol.md", "utf8"),
  )[1];
  const [tries, agrees, echo, echoed, keep, kept] = lines.match(/F0[0-9A-F ]*F7/g);
  expect(await ask(tries)).toEqual(bytesOf(agrees));
  cable.update({ baudRate: 250_000 });
  expect([await ask(echo), await ask(keep)]).toEqual([echoed, kept].map(bytesOf));
  await sleep(200);
  expect(await ask("F9")).toEqual(bytesOf("F9 02 05"));
});

test("a stored command is played after two seconds of silence, and Firmata then gets nothing", async () => {
  const { ask, send, say, breadboard } = await open();
  await send([0xa2, 13, 1, 0xa7, 0, 0xa2, 13, 0]);
  await sleep(1990);
  expect(breadboard.pins.driveOf(13)).toBe(1);
  await sleep(50);
  expect(await ask("F5 0D 01 F9")).toEqual(bytesOf("F0 0B 03 01 02 79 F7  F9 02 05"));
  expect(breadboard.pins.driveOf(13)).toBe(0);
  await say(requestOf(REQUEST.disarm));
  await ask("F5 0D 01");
  expect(breadboard.pins.driveOf(13)).toBe(1);
});

test("a later host's query gets this version for an answer", async () => {
  const { ask } = await open();
  expect(await ask("F0 0B 09 F7")).toEqual(await ask("F0 0B 01 F7"));
});

test("a packet is carried out once only", async () => {
  const { ask, send, breadboard } = await open();
  await send([0xa2, 13, 1]);
  await send([0xa2, 13, 0]);
  expect(await ask("F0 0B 20 01 22 0D 01 70 7C F7")).toEqual(bytesOf("F0 0B 00 02 7D F7"));
  expect(breadboard.pins.driveOf(13)).toBe(0);
});

test.each([
  ["an unknown command", [0xa9]],
  ["an I2C transfer cut short", [0xa4, 0x27, 3, 0, 0]],
  ["an I2C transfer that is too long", [0xa4, 0x27, 23, ...Array(23).fill(0)]],
  ["an I2C address of eight bits", [0xa4, 0x80, 1, 0]],
  ["a write to no bus", [0x01, 65]],
  ["a command cut short", [0xa2, 12]],
  ["a serial pin", [0xa2, 1, 1]],
  ["a pin that the board has not", [0xa2, 200, 1]],
  ["a fifth clock", [0xa3, 2, 0xa3, 3, 0xa3, 4, 0xa3, 5, 0xa3, 6]],
])("%s is refused, and what follows it is not done", async (name, commands) => {
  const { send, breadboard } = await open();
  const rest = name.includes("short") ? [] : [0xa2, 13, 1];
  expect(await send([...commands, ...rest])).toMatchObject({ kind: 1, expected: 1 });
  expect(breadboard.pins.driveOf(13)).toBe(0);
});
