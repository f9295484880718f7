import { fullScreen } from "../../scripts/bench/trial";
import { bench, boardWith, FOUR_BIT, sleep } from "../support/bench";
import { configOf } from "../support/configs";

const SLOW_R4 = { board: "r4-wifi", baudRate: 19200, latency: 0 };

/** Pulls the cable and puts it back, on a board that does not restart for that. */
async function replug(simulation) {
  simulation.unplug();
  simulation.plugIn();
  await sleep(1000);
}

test("a cable that is pulled at any byte of an I2C message leaves no fault, and no stray byte at the chip", async () => {
  const { lcd, glass, simulation, breadboard } = await bench("WH2004A", { controller: "PCF8574" }, SLOW_R4);
  const chip = breadboard.i2cChips.get(0x27);
  const write = chip.write.bind(chip);
  const dark = [];
  // Every state that the display sends has the light's bit set.
  chip.write = (byte, at) => [write(byte, at), byte & 0x08 || dark.push(byte)];
  for (let ms = 1; ms < 18; ms++) {
    await lcd.flush();
    lcd.home().print(fullScreen(ms).join(""));
    await sleep(ms);
    await replug(simulation);
    await lcd.flush();
    expect(glass).toShow(fullScreen(ms));
  }
  expect(dark).toEqual([]);
});

test("only the strobe that an accident cuts short is excused", async () => {
  const { board, lcd, simulation, breadboard } = await bench("WH1602", { controller: "PCF8574" }, SLOW_R4);
  await lcd.close();
  const [E, DB4] = [0x04, 0x10];
  const set = (...states) => [board.io.i2cWrite(0x27, states), sleep(20)].at(-1);
  const [raise, dropBadly] = [() => set(0, E), () => set(DB4)];

  await raise();
  await replug(simulation);
  await dropBadly();
  expect(breadboard.faults.all).toEqual([]);

  await replug(simulation);
  await raise();
  await dropBadly();
  expect(breadboard.faults.all).toEqual([
    expect.objectContaining({ message: expect.stringContaining("The data changed as E fell"), count: 1 }),
  ]);
  breadboard.faults.clear();
});

test("a read that a reset leaves unfinished is excused, and the next one is not", async () => {
  const { board, simulation, breadboard } = await boardWith();
  // No display of ours takes R/W on A0.
  breadboard.wire(
    configOf("WH1602", { wires: { RS: 7, E: 8, "R/W": 14, DB4: 9, DB5: 10, DB6: 11, DB7: 12 } }),
  );
  const [E, DB4] = [FOUR_BIT.en, FOUR_BIT.data[0]].map((pin) => 1 << (pin - 8));
  const set = (port) => [board.io.transport.write(Buffer.from([0x91, port, 0])), sleep(20)].at(-1);

  // The board runs this when it has started. Then R/W floats, and the module takes that for a read.
  simulation.reset();
  await sleep(500);
  await set(E);
  await sleep(3000);
  await set(E | DB4);
  await set(DB4);
  expect(breadboard.faults.all).toEqual([]);

  await set(E);
  expect(breadboard.faults.all).toMatchObject([{ message: expect.stringContaining("both drove") }]);
  // That fault was made on purpose.
  breadboard.faults.clear();
});
