import five from "johnny-five";
import { seeded } from "../../lib/simulator/random";
import { fullScreen, noise } from "../../scripts/bench/trial";
import { bench, boardWith, displayOn, FOUR_BIT, sleep, wantedDots } from "../support/bench";
import { historyOf } from "../support/boards";
import { damage, damageReplies, RATES, WINSTAR } from "../support/winstar";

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

// Noise makes a raised rate step down, so here each rate is the one in the board's sketch, which stays.
describe.each(RATES)("with baudRate: %s", (baudRate) => {
  const link = { ...WINSTAR, baudRate };

  describe.each([
    ["pins", {}],
    ["a backpack", { controller: "PCF8574" }],
  ])("on %s, flush() leaves the right glass", (_, options) => {
    test.each([
      ["is lost", LOSE],
      ["has a bit changed", (byte, i) => byte ^ (1 << (i % 8))],
    ])("whichever byte %s", async (_, change) => {
      const rig = await bench("WH2004A", options, link);
      expect(await eachByte(rig, (each) => damage(rig.cable, each), change)).toBeGreaterThan(50);
      expect(rig.warnings).toEqual([]);
    });
  });

  test.each([
    ["is lost", LOSE],
    ["has a bit changed", (byte, i) => byte ^ (1 << (i % 7))],
  ])("flush() leaves the right glass whichever byte of the replies %s", async (_, change) => {
    const rig = await bench("WH2004A", {}, link);
    expect(await eachByte(rig, (each) => damageReplies(rig.cable, each), change)).toBeGreaterThan(15);
  });

  test("no bit of a packet's framing makes Firmata take it for a command that harms the picture", async () => {
    const { lcd, glass, cable } = await bench("WH2004A", {}, link);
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
    const { lcd, glass, cable } = await bench("WG16032A", {}, link);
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
});

test.each([
  ["its kind twice", ([kind, next, check]) => [kind, kind, next, check]],
  ["its first two bytes swapped", ([kind, next, check]) => [next, kind, check]],
  ["its last two bytes swapped", ([kind, next, check]) => [kind, check, next]],
])("a receipt with %s, which has the same sum, does not restart the display", async (_, change) => {
  const { lcd, glass, cable, cost } = await bench("WH1602", {}, { ...WINSTAR, baudRate: 57_600 });
  await lcd.print("steady").flush();
  const message = [];
  let garbled = false;
  damageReplies(cable, (byte) => {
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

test.each(["PCF8574", "MCP23008", "MCP23017"])(
  "a %s's light changes and its text stays, whichever byte has a bit changed",
  async (controller) => {
    const { lcd, glass, cable } = await bench("WH1602", { controller }, WINSTAR);
    await lcd.print("steady").flush();
    for (let [victim, hit] = [0, true]; hit; victim++) {
      hit = false;
      const mend = damage(cable, (byte, i) => (i === victim ? ((hit = true), byte ^ 4) : byte));
      await (victim % 2 ? lcd.backlight() : lcd.noBacklight()).flush();
      mend();
      expect([glass.shows(["steady"]), glass.backlight]).toEqual([true, victim % 2]);
    }
  },
);

test.each(["PCF8574", "MCP23008", "MCP23017"])(
  "refresh() sets a %s up rightly after it lost its power, whichever of the first bytes is lost",
  async (controller) => {
    const { lcd, glass, cable, breadboard } = await bench("WH1602", { controller }, WINSTAR);
    await lcd.print("steady").flush();
    for (let victim = 0; victim < 60; victim++) {
      breadboard.powerCycle(performance.now());
      await sleep(50);
      const mend = damage(cable, (byte, i) => (i === victim ? undefined : byte));
      await lcd.refresh().flush();
      mend();
      expect([victim, glass.shows(["steady"]), glass.backlight]).toEqual([victim, true, 1]);
    }
  },
);

test("what a display sent to a lost board does not reach its pins once it is closed", async () => {
  const rig = await bench("WH2004A", {}, WINSTAR);
  await rig.lcd.flush();
  const mend = damage(rig.cable, LOSE);
  await expect(rig.lcd.print(fullScreen(0).join("")).flush()).rejects.toThrow(/has not answered/);
  await rig.lcd.close();
  mend();
  // The board has timed out, and is put back first.
  await sleep(500);
  new five.Pin({ pin: 9, board: rig.board }).low();
  await sleep(20);
  const levels = historyOf(rig.breadboard, 9);
  const { lcd, glass } = displayOn(rig, "WH1602", { controller: "PCF8574" });
  await lcd.print("next").flush();
  expect([levels, glass.shows(["next"])]).toEqual([[0], true]);
});

/** Spoils every packet, for good or, if `once`, until the host starts over. */
function spoilPackets(cable, { once = false } = {}) {
  let last;
  const mend = damage(cable, (byte) => {
    const afterId = last === 0x0b;
    last = byte;
    if (once && afterId && byte === 2) mend();
    return afterId && byte >= 0x20 && byte < 0x60 ? byte ^ 1 : byte;
  });
}

test("bad spells with good ones between never cost the speed, even if the sketch never calls flush()", async () => {
  const { lcd, glass, cable, warnings } = await bench("WH1602", {}, WINSTAR);
  await sleep(200);
  for (const spell of ["one", "two", "three", "four"]) {
    spoilPackets(cable, { once: true });
    lcd.clear().print(spell);
    await sleep(5500);
    lcd.print("!");
    await sleep(50);
    expect(glass).toShow([`${spell}!`]);
  }
  expect(warnings).toEqual([]);
});

test("a board that never takes a packet gets digital writes in the end", async () => {
  const { lcd, glass, cable, warnings } = await bench("WH1602", {}, WINSTAR);
  await lcd.flush();
  spoilPackets(cable);
  await lcd.print("at last").flush();
  expect(glass).toShow(["at last"]);
  expect(warnings).toEqual([expect.stringContaining("WinstarFirmata keeps refusing or losing")]);
});
