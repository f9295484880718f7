import { execFileSync } from "node:child_process";
import { firmwareFiles } from "../../../lib/cli/firmware";
import { seeded } from "../../../lib/simulator/random";
import { packetOf } from "../../../lib/bus/winstar/protocol";
import { compile } from "../../../scripts/rig/compile";
import { hostFor } from "../../../scripts/rig/real-firmware";
import { displayOn } from "../../support/bench";
import { edited, speakerOn, startedBoard, WINSTAR } from "../../support/winstar";

const SEED = Number(process.env.SEED ?? 11);
const PACKETS = 600 * Number(process.env.RUNS ?? 1);

/** Commands of every kind, with arguments that are often at or beyond their limits, and often cut short. */
function randomCommands(random) {
  const any = () => random(256);
  const some = (count, each) => Array.from({ length: count }, each);
  const pin = () => (random(12) ? random(21) : any());
  const definition = (line, address) => [
    0xa0,
    ...some(13, () => (random(3) ? 0xff : line())),
    address,
    ...some(4, any),
  ];
  const kinds = [
    () => [random(0x80), ...some(random(16), any)],
    () => [0x80 + random(16), random(4) ? random(9) : any(), any()],
    () => [0x90 + random(16)],
    () => definition(pin, 0),
    () => definition(() => (random(12) ? random(8) : any()), random(2) ? 0x48 : any()),
    () => [0xa1, any(), 0],
    () => [0xa2 + random(2), pin(), random(2)],
    () => [0xa4, random(2) ? 0x48 : any(), random(4) ? random(25) : any(), ...some(random(25), any)],
    () => [0xa5, pin(), any(), random(3)],
    () => [0xa7, random(2) ? 0 : random(90), ...some(random(45), any)],
    () => [0xa8, any()],
    () => some(random(20), any),
  ];
  const bytes = some(1 + random(4), () => kinds[random(kinds.length)]()).flat();
  // A long wait would only take long to emulate.
  const brief = bytes.map((byte, i) => (bytes[i - 2] === 0xa1 ? 0 : byte));
  return brief.slice(0, random(5) ? 49 : random(70));
}

/** Sends sound packets of random commands, and between them any bytes of any length. Resolves with the replies. */
async function bombard(rig, packets, afterEach = () => undefined) {
  const [random, { say }] = [seeded(SEED), speakerOn(rig)];
  const replies = [];
  for (let expected = 0; replies.length < packets; afterEach()) {
    const junk = () => Array.from({ length: random(2) ? random(8) : random(300) }, () => random(256));
    const bytes = random(6)
      ? packetOf(expected, randomCommands(random))
      : [0xf0, 0x0b, ...junk().filter((byte) => byte !== 0xf7 && byte !== 0xf9), 0xf7];
    const reply = await say(bytes);
    ({ expected } = reply);
    replies.push({ sent: Buffer.from(bytes).toString("hex"), ...reply });
  }
  return replies;
}

const MARK = [0x47, 0x55, 0x41, 0x52, 0x44, 0xa5, 0x5a, 0xc3];
const guard = (name) => `volatile uint8_t ${name}[8] = {${MARK.join()}};`;
const guarded = (member, name) => [member, `${guard(`${name}Before`)} ${member} ${guard(`${name}After`)}`];

/** The firmware with marks on both sides of each buffer, and after each bus's copy of its wiring. */
const withGuards = () =>
  edited({
    "WinstarMessage.h": guarded("uint8_t bytes[MAX_PACKET] = {};", "packet"),
    "WinstarInbox.h": guarded("uint8_t bytes[INBOX_BYTES] = {};", "inbox"),
    "WinstarTimeout.h": guarded("uint8_t commands[FAILSAFE_BYTES] = {};", "commands"),
    "WinstarPlayer.h": guarded("Bus buses[BUS_COUNT] = {};", "buses"),
    "WinstarBus.h": ["  Wiring wiring;", `$& ${guard("wiringAfter")}`],
  });

async function guardsBroken(files, packets) {
  const rig = await startedBoard({ ...WINSTAR, hex: compile(files).hex });
  const { data } = rig.chip().cpu;
  const holds = (at) => MARK.every((byte, i) => data[at + i] === byte);
  const guards = [...data.keys()].filter(holds);
  expect(guards.length).toBeGreaterThanOrEqual(16);
  const check = () => {
    if (!guards.every(holds)) throw new RangeError("broken");
  };
  return bombard(rig, packets, check).then(
    () => false,
    () => !guards.every(holds) || Promise.reject(new Error("The board stopped answering.")),
  );
}

test("random packets touch no guard around the buffers", async () => {
  expect(await guardsBroken(withGuards(), PACKETS)).toBe(false);
});

test("that check can fail: a buffer that is overrun by one byte is found", async () => {
  const careless = edited(
    { "WinstarMessage.h": ["count < MAX_PACKET) bytes", "count <= MAX_PACKET) bytes"] },
    withGuards(),
  );
  expect(await guardsBroken(careless, PACKETS)).toBe(true);
});

/** Our own variables, and those of the serial port, the timers, I2C and the pins' modes. */
const MAY_CHANGE =
  /winstar|^(Serial|Firmata|Wire|isI2CEnabled|portConfigInputs|analogInputsToReport)$|^twi_|^timer0_|^TwoWire::|Millis$/;

test("as it ships, it changes no other memory, answers as the model does, and then paints", async () => {
  const rig = await startedBoard();
  const symbols = execFileSync("avr-nm", ["-CS", compile(firmwareFiles()).elf], { encoding: "utf8" });
  const inRam = [...symbols.matchAll(/^0080(\w{4}) (?:(\w{8}) )?\w (.*)$/gm)].map(
    ([, at, size = "0", name]) => ({
      name,
      from: parseInt(at, 16),
      to: parseInt(at, 16) + parseInt(size, 16),
    }),
  );
  const STACK = 256;
  const { data } = rig.chip().cpu;
  const before = data.slice();
  const replies = await bombard(rig, PACKETS);
  const changed = [...data.keys()].filter(
    (at) => at >= 0x100 && at < 0x900 - STACK && data[at] !== before[at],
  );
  const owners = new Set(
    changed.map((at) => inRam.find(({ from, to }) => at >= from && at < to)?.name ?? `byte ${at}`),
  );
  expect([...owners].filter((name) => !MAY_CHANGE.test(name))).toEqual([]);

  for (const kind of [0, 1])
    expect(replies.filter((reply) => reply.kind === kind).length).toBeGreaterThan(PACKETS / 6);
  const { lcd, glass } = displayOn({ ...rig, board: await hostFor(rig, undefined, 1) }, "WH1602");
  await lcd.print("still well").flush();
  expect(glass).toShow(["still well"]);
  rig.cable.close();
  expect(await bombard(await startedBoard({ firmware: "model" }), PACKETS)).toEqual(replies);
});
