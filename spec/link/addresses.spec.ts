import five from "johnny-five";
import { readImu } from "../../scripts/rig/neighbours";
import { boardWith, displayOn, sleep } from "../support/bench";
import { fitBackpack } from "../support/range";

const BACKPACK = ["WH1602", { controller: "PCF8574" }];
const OLED = ["WEA012864D", {}];
const RW1063 = ["WH1602B3", { controller: "RW1063" }];

/** A board on which the next display really is at this address. */
async function boardWithDisplayAt(address, link = {}) {
  const rig = await boardWith(link);
  fitBackpack(rig, { address });
  return rig;
}

/** A chip that is no display. Gives what is written to it. */
function addChip({ breadboard }, address) {
  const written = [];
  breadboard.i2cChips.set(address, { write: (byte) => written.push(byte), read: () => 0, powerOn() {} });
  return written;
}

describe.each([false, "model", "2.3", "2.4"])("on the firmware %s", (firmware) => {
  test.each([
    [0x3f, ...BACKPACK],
    [0x3d, ...OLED],
    [0x3d, ...RW1063],
  ])("a display with no address is found at %i (%s)", async (address, module, options) => {
    const rig = await boardWithDisplayAt(address, { firmware });
    const { lcd, glass } = displayOn(rig, module, options);
    await lcd.print("found").flush();
    expect(glass).toShow(["found"]);
    expect(rig.warnings).toEqual([]);
  });

  test("an address that answers is named and not written to, and no sensor hears of the search", async () => {
    const rig = await boardWithDisplayAt(0x50, { firmware });
    const [written, lengths] = [addChip(rig, 0x26), new Set()];
    readImu(rig, (bytes) => lengths.add(bytes.length));
    const { lcd } = displayOn(rig, ...BACKPACK);
    const message =
      /^No display answers at the I2C address 0x27 or 0x3F. A chip answers at 0x26.*address: 0x26/;
    await expect(lcd.flush()).rejects.toThrow(message);
    expect([rig.warnings, written, [...lengths]]).toEqual([[expect.stringMatching(message)], [], [14]]);
    rig.simulation?.close();
  });
});

test("a given address is the only one that is used", async () => {
  const rig = await boardWithDisplayAt(0x3d);
  const { lcd, glass } = displayOn(rig, "WEA012864D", { address: 0x3c });
  const before = glass.dots();
  await expect(lcd.print("x").flush()).rejects.toThrow(/address 0x3C. A chip answers at 0x3D/);
  expect(glass.dots()).toEqual(before);
});

test("a display that is missing gives one warning, and comes up when it is plugged in", async () => {
  const rig = await boardWith();
  const { lcd, glass } = displayOn(rig, ...BACKPACK);
  const backpack = rig.breadboard.i2cChips.get(0x27);
  rig.breadboard.i2cChips.clear();
  lcd.print("late");
  await sleep(70_000);
  expect(rig.warnings).toEqual([expect.stringMatching(/Check its power, and that SDA and SCL/)]);
  expect((await lcd.selfTest()).problems).toEqual(rig.warnings);
  rig.breadboard.i2cChips.set(0x27, backpack);
  await sleep(30_000);
  expect(glass).toShow(["late"]);
});

test.each(["before", "after"])("the address of a sensor that is made %s it is left alone", async (when) => {
  const rig = await boardWithDisplayAt(0x3f);
  const sensor = () => new five.Hygrometer({ board: rig.board, controller: "HIH6130" });
  if (when === "before") sensor();
  const { lcd, glass } = displayOn(rig, ...BACKPACK);
  if (when === "after") sensor();
  const written = addChip(rig, 0x27);
  await lcd.print("beside").flush();
  expect(glass).toShow(["beside"]);
  // The sensor's own requests are these two bytes.
  expect(written.filter((byte) => ![0x00, 0xa0, 0x80].includes(byte))).toEqual([]);
  five.IMU.Drivers.clear();
  rig.simulation.close();
});

test("two displays with no address take one each", async () => {
  const rig = await boardWith();
  const displays = [displayOn(rig, ...BACKPACK), displayOn(rig, ...BACKPACK)];
  for (const [i, { lcd }] of displays.entries()) await lcd.print(i).flush();
  expect(displays.map(({ glass }) => [glass.config.i2c.address, glass.lines()[0].trim()])).toEqual([
    [0x27, "0"],
    [0x3f, "1"],
  ]);
  expect(() => displayOn(rig, ...BACKPACK)).toThrow(/Another display has the address 0x27/);
});

test("a sensor that is missing does not hide the display", async () => {
  const rig = await boardWithDisplayAt(0x3f);
  rig.board.i2cConfig({});
  rig.board.i2cRead(0x39, 0, 1, () => undefined);
  const { lcd, glass } = displayOn(rig, ...BACKPACK);
  await lcd.print("here").flush();
  expect(glass).toShow(["here"]);
  rig.simulation.close();
});

test("an RW1063, which may only listen, gets its picture though it does not answer", async () => {
  const rig = await boardWith();
  const { lcd, glass } = displayOn(rig, ...RW1063);
  const { i2cChips } = rig.breadboard;
  const chip = i2cChips.get(0x3c);
  i2cChips.clear();
  rig.board.once("warn", () => i2cChips.set(0x3c, chip));
  await lcd.print("unheard").flush();
  expect(glass).toShow(["unheard"]);
  expect(rig.warnings).toEqual([expect.stringMatching(/0x3C, 0x3D, 0x3E or 0x3F.*nothing is wrong/)]);
});

test("at its timeout WinstarFirmata writes to the address that was found", async () => {
  const rig = await boardWithDisplayAt(0x3d, { firmware: "model" });
  const { lcd, glass } = displayOn(rig, ...OLED);
  await lcd.print("live").flush();
  await sleep(500);
  rig.simulation.unplug();
  await sleep(2500);
  expect(glass).toShowDots([]);
});
