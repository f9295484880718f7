import { fullScreen, noise } from "../../scripts/bench/trial";
import {
  bench,
  boardWith,
  displayOn,
  EIGHT_BIT,
  GRAPHIC,
  hasWinstar,
  sleep,
  wantedDots,
  watchPins,
  world,
} from "./bench";

const TEXT = {
  draw: (lcd, seed) => lcd.clear().print(fullScreen(seed).join("").slice(0, 78)).print("é\\"),
  check: (glass, _, seed) =>
    expect(glass).toShow(fullScreen(seed).map((row, i) => (i < 3 ? row : `${row.slice(0, 18)}é\\`))),
};

const PICTURE = {
  draw: (lcd, seed) => lcd.drawImage(0, 0, noise(seed)),
  check: (glass, lcd) => expect(glass).toShowDots(wantedDots(lcd)),
};

export const DISPLAYS = [
  { name: "a 20x4 on four lines", module: "WH2004A", options: { backlight: 6 }, ...TEXT },
  {
    name: "a 20x4 on eight lines",
    module: "WH2004A",
    options: { pins: EIGHT_BIT },
    pinsSparingA1: { ...EIGHT_BIT, en: 5 },
    ...TEXT,
  },
  { name: "a 20x4 on a backpack", module: "WH2004A", options: { controller: "PCF8574" }, ...TEXT },
  { name: "the 160x32", module: "WG16032A", options: {}, pinsSparingA1: { ...GRAPHIC, en: 6 }, ...PICTURE },
];

/** What a robot does to a display. These run on the simulator, and again on the real firmware. */
export function describeSurvival(link) {
  describe.each(DISPLAYS)("$name", ({ module, options, pinsSparingA1, draw, check }) => {
    const rounds = (module === "WG16032A" ? 1 : 3) * (link.firmware ? 1 : 4);

    // A4 and A5 are the I2C bus. The recommended wirings of eight lines take A0 and A1, so a third input moves E.
    const busyBoards = pinsSparingA1
      ? [
          [[2, 3], options],
          [[1, 2, 3], { pins: pinsSparingA1 }],
        ]
      : [[[1, 2, 3], options]];

    test.each(busyBoards)(
      "shows the right screen with two I2C sensors and inputs %j",
      async (channels, wiring) => {
        const { board, lcd, glass } = await bench(module, wiring, link);
        let readings = 0;
        board.i2cConfig({});
        board.i2cRead(0x68, 0x3b, 14, () => readings++);
        board.i2cRead(0x48, 0x00, 6, () => readings++);
        for (const channel of channels) board.analogRead(channel, () => readings++);
        for (let seed = 0; seed < rounds; seed++) {
          await draw(lcd, seed).flush();
          check(glass, lcd, seed);
          await lcd.clear().flush();
          expect(glass).toShow([]);
        }
        // With WinstarFirmata the pictures take less time.
        expect(readings).toBeGreaterThan(hasWinstar(link) ? 25 : 50);
      },
    );

    test.each([true, false])(
      "repaints after a reset in mid-frame, with one warning (power lost: %s)",
      async (power) => {
        const { lcd, glass, reset, breadboard, warnings } = await bench(module, options, link);
        await lcd.flush();
        const flushed = draw(lcd, 3).flush();
        await sleep(hasWinstar(link) ? 9 : 43);
        reset();
        if (power) breadboard.powerCycle(performance.now());
        await flushed;
        check(glass, lcd, 3);
        expect(glass.backlight).toBe(1);
        expect(warnings).toEqual([expect.stringContaining("The board restarted")]);
      },
    );

    // Emulation is slow, and what follows is the same code on every bus of a character module.
    if (link.firmware && (options.pins || options.controller)) return;

    test("is restored by refresh() after noise", async () => {
      const { lcd, glass } = await bench(module, options, link);
      await draw(lcd, 1).flush();
      const healthy = glass.dots();
      for (let seed = 0; seed < rounds; seed++) {
        glass.scramble(seed);
        expect(glass.dots()).not.toEqual(healthy);
        await lcd.refresh().flush();
        check(glass, lcd, 1);
      }
    });

    test("does not blank a healthy screen in a refresh", async () => {
      const { lcd, glass } = await bench(module, options, link);
      await draw(lcd, 1).flush();
      const seen = new Set([glass.dots().join()]);
      let changes = 0;
      watchPins(glass, () => changes++ < 150 && seen.add(glass.dots().join()));
      await lcd.refresh().flush();
      expect(changes).toBeGreaterThan(150);
      expect(seen.size).toBe(1);
    });

    test("starts on a module that another program left in any state", async () => {
      const rig = await boardWith(link);
      for (let seed = 0; seed < rounds; seed++) {
        const { lcd, glass } = displayOn(rig, module, options);
        glass.scramble(seed);
        await draw(lcd, seed).close();
        check(glass, lcd, seed);
      }
    });

    test("repaints by itself after a reset while it is idle", async () => {
      const { lcd, glass, reset, breadboard } = await bench(module, options, link);
      await draw(lcd, 3).flush();
      reset();
      breadboard.powerCycle(performance.now());
      expect(glass).toShow([]);
      await sleep(3300);
      check(glass, lcd, 3);
    });

    test("neither hangs nor writes early when acknowledgements are lost", async () => {
      const { lcd, glass, cable } = await bench(module, options, link);
      cable.repliesToDrop = 1;
      await draw(lcd, 1).flush();
      cable.repliesToDrop = 3;
      await lcd.clear().flush();
      await draw(lcd, 2).flush();
      expect(cable.repliesToDrop).toBe(0);
      check(glass, lcd, 2);
    });

    test("is not misled by the sketch's own version queries", async () => {
      const { board, lcd, glass, warnings } = await bench(module, options, link);
      let answers = 0;
      const asking = setInterval(() => board.io.reportVersion(() => answers++), 3);
      board.io.queryFirmware(() => answers++);
      await draw(lcd, 1).flush();
      await lcd.clear().flush();
      await draw(lcd, 2).flush();
      clearInterval(asking);
      check(glass, lcd, 2);
      expect(answers).toBeGreaterThan(30);
      expect(warnings).toEqual([]);
    });

    test("rejects flush() with the cause when the cable is pulled, and drawing goes on harmlessly", async () => {
      const { lcd, cable } = await bench(module, options, link);
      const flushed = draw(lcd, 1).flush();
      await sleep(hasWinstar(link) ? 25 : 120);
      cable.close(undefined, new Error("device gone"));
      await expect(flushed).rejects.toThrow(/device gone.*USB cable/);
      for (let seed = 0; seed < 20; seed++) draw(lcd, seed).flush();
      await expect(lcd.flush()).rejects.toThrow(/device gone/);
      await lcd.close();
      // The simulated WinstarFirmata has a timer until its timeout.
      await sleep(hasWinstar(link) ? 2100 : 60);
      expect(world.clock.pendingTimers).toBe(0);
    });

    test("rejects flush() within five seconds when the board stops answering, and recovers if it returns", async () => {
      const { lcd, glass, cable } = await bench(module, options, link);
      await lcd.flush();
      cable.muted = true;
      const [start, sent] = [performance.now(), cable.bytesSent];
      await expect(draw(lcd, 1).flush()).rejects.toThrow(/has not answered/);
      expect(performance.now() - start).toBeLessThan(5000);
      expect(cable.bytesSent - sent).toBeLessThan(hasWinstar(link) ? 350 : 150);
      draw(lcd, 2);
      cable.muted = false;
      await sleep(300);
      await lcd.flush();
      check(glass, lcd, 2);
    });
  });
}
