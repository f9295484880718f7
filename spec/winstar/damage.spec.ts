import { seeded } from "../../lib/simulator/random";
import { fullScreen, noise } from "../../scripts/bench/trial";
import { bench, boardWith, displayOn, FOUR_BIT, sleep, wantedDots } from "../support/bench";
import { damage, damageReplies, WINSTAR } from "../support/winstar";

const LOSE = () => undefined;
const twoRows = (seed) => fullScreen(seed).slice(0, 2);

/** Damages each byte of a frame in turn, one to a frame. Resolves with how many that were. */
async function eachByte({ lcd, glass }, addNoise, change) {
  await lcd.flush();
  for (let victim = 0; ; victim++) {
    let hit = false;
    const mend = addNoise((byte, i) => (i === victim ? ((hit = true), change(byte, i)) : byte));
    await lcd.home().print(twoRows(victim).join("")).flush();
    expect(glass).toShow(twoRows(victim));
    mend();
    if (!hit) return victim;
  }
}

describe.each([
  ["pins", {}],
  ["a backpack", { controller: "PCF8574" }],
])("on %s, flush() leaves the right glass", (_, options) => {
  test.each([
    ["is lost", LOSE],
    ["has a bit changed", (byte, i) => byte ^ (1 << (i % 8))],
  ])("whichever byte %s", async (_, change) => {
    const rig = await bench("WH2004A", options, WINSTAR);
    expect(await eachByte(rig, (each) => damage(rig.cable, each), change)).toBeGreaterThan(50);
    expect(rig.warnings).toEqual([]);
  });
});

test.each([
  ["is lost", LOSE],
  ["has a bit changed", (byte, i) => byte ^ (1 << (i % 7))],
])("flush() leaves the right glass whichever byte of the replies %s", async (_, change) => {
  const rig = await bench("WH2004A", {}, WINSTAR);
  expect(await eachByte(rig, (each) => damageReplies(rig.cable, each), change)).toBeGreaterThan(15);
});

/** Puts the bytes that `change` returns in the place of each that the board sends. */
function garbleReplies(cable, change) {
  const reply = cable.reply.bind(cable);
  cable.reply = (byte, at) => change(byte).reduce((_, each) => reply(each, at), at);
}

test.each([
  ["its kind twice", ([kind, next, check]) => [kind, kind, next, check]],
  ["its first two bytes swapped", ([kind, next, check]) => [next, kind, check]],
  ["its last two bytes swapped", ([kind, next, check]) => [kind, check, next]],
])("a receipt with %s, which has the same sum, does not restart the display", async (_, change) => {
  const { lcd, glass, cable, cost } = await bench("WH1602", {}, WINSTAR);
  await lcd.print("steady").flush();
  const message = [];
  let garbled = false;
  garbleReplies(cable, (byte) => {
    if (byte !== 0xf0 && message.length === 0) return [byte];
    message.push(byte);
    if (byte !== 0xf7) return [];
    const whole = message.splice(0);
    if (garbled || whole[1] !== 0x0b) return whole;
    garbled = true;
    return [0xf0, 0x0b, ...change(whole.slice(2)), 0xf7];
  });
  // Enough for the count to go right round.
  for (let number = 100; number < 170; number++) {
    garbled = false;
    const bytes = await cost(() => lcd.cursor(1, 0).print(number));
    expect([garbled, bytes < 50, glass.shows(["steady", `${number}`])]).toEqual([true, true, true]);
  }
});

test("no bit of a packet's framing makes Firmata take it for a command that harms the picture", async () => {
  const { lcd, glass, cable } = await bench("WH2004A", {}, WINSTAR);
  await lcd.flush();
  let seed = 0;
  for (const framing of [0xf0, 0x0b, 0xf7, 0xf9]) {
    for (let bit = 0; bit <= 8; bit++) {
      let hit = false;
      const changed = bit < 8 ? framing ^ (1 << bit) : undefined;
      const mend = damage(cable, (byte) => (byte === framing && !hit ? ((hit = true), changed) : byte));
      await lcd.home().print(twoRows(++seed).join("")).flush();
      expect([hit, mend(), glass.shows(twoRows(seed))]).toEqual([true, true, true]);
    }
  }
});

test("pictures are right on a wire that loses or changes one byte in 200", async () => {
  const { lcd, glass, cable } = await bench("WG16032A", {}, WINSTAR);
  await lcd.flush();
  const random = seeded(5);
  let hits = 0;
  damage(cable, (byte) => (random(200) ? byte : hits++ % 2 ? undefined : byte ^ (1 << random(8))));
  for (const seed of [1, 2, 3]) {
    await lcd.drawImage(0, 0, noise(seed)).flush();
    expect(glass).toShowDots(wantedDots(lcd));
  }
  expect(hits).toBeGreaterThan(10);
});

test("two displays are both right when whole packets are lost", async () => {
  const rig = await boardWith(WINSTAR);
  const displays = [displayOn(rig, "WH2004A"), displayOn(rig, "WH2004A", { pins: { ...FOUR_BIT, en: 6 } })];
  await Promise.all(displays.map(({ lcd }) => lcd.flush()));
  let [packets, losing] = [0, false];
  damage(rig.cable, (byte) => {
    if (byte === 0xf0) losing = packets++ % 5 === 1;
    const lost = losing;
    losing &&= byte !== 0xf7;
    return lost ? undefined : byte;
  });
  await Promise.all(
    displays.map(async ({ lcd, glass }, i) => {
      await lcd.print(fullScreen(i).join("")).flush();
      expect(glass).toShow(fullScreen(i));
    }),
  );
});

test("a packet that is sent again does not put a backpack's light back on", async () => {
  const { lcd, glass, cable } = await bench("WH2004A", { controller: "PCF8574" }, WINSTAR);
  await lcd.flush();
  damage(cable, (byte, i) => (i === 9 ? undefined : byte));
  lcd.print(fullScreen(0).join(""));
  await sleep(3);
  await lcd.noBacklight().flush();
  expect([glass.shows(fullScreen(0)), glass.backlight]).toEqual([true, 0]);
});

test("a board that never takes a packet gets digital writes in the end", async () => {
  const { lcd, glass, cable, warnings } = await bench("WH1602", {}, WINSTAR);
  await lcd.flush();
  let last;
  damage(cable, (byte) => {
    const isNumber = last === 0x0b && byte >= 0x20 && byte < 0x60;
    last = byte;
    return isNumber ? byte ^ 1 : byte;
  });
  await lcd.print("at last").flush();
  expect(glass).toShow(["at last"]);
  expect(warnings).toEqual([expect.stringContaining("WinstarFirmata keeps refusing or losing")]);
});
