import { mkdirSync, writeFileSync } from "node:fs";
import five from "johnny-five";
import { Menu } from "../../../lib/api";
import { Bitmap } from "../../../lib/surface/shapes/bitmap";
import { Paragraph } from "../../../lib/surface/text/typeset";
import { Icons } from "../../../lib/surface/text/icons";
import { noise } from "../../../scripts/bench/trial";
import { runExample } from "../../../scripts/rig/example";
import { addPiezo, addShiftRegister, periodsOff, readImu } from "../../../scripts/rig/neighbours";
import { bench, boardWith, hasWinstar, kindOf, sleep, wantedDots, world } from "../../support/bench";
import { EACH_CONTROLLER } from "../../support/graphics";

const REAL = { firmware: true };

function keepPicture(name, glass) {
  mkdirSync("build/screenshots", { recursive: true });
  writeFileSync(`build/screenshots/${name}.png`, glass.toPNG(3));
}

/** Two figures as the weather station sets them. */
function figures(number) {
  const bitmap = new Bitmap(34, 32);
  bitmap.draw(new Paragraph(number, { font: "huge", bold: true }, new Icons({}, 8)).at([0, 0]));
  return bitmap.toRows();
}

const CONTROLLERS = [{ name: "SBN1661G", module: "WG16032A", options: {} }, ...EACH_CONTROLLER];

describe.each(CONTROLLERS)("$name", ({ name, module, options }) => {
  test("runs the weather station, with only its constructor changed", async () => {
    const { board, breadboard, setVolts, warnings } = await boardWith(REAL);
    setVolts(2, 2.55);
    setVolts(3, 4.5);
    let lcd;
    const display = { module, ...kindOf(module, options)[1], ...options };
    await runExample("examples/weather.js", { board }, (made) => (lcd = made), display);
    const [glass] = breadboard.modules;
    const shows = async (celsius) => {
      await sleep(1100);
      await lcd.flush();
      if (lcd.height < 32) expect(glass.lines()[0]).toMatch(new RegExp(`^${celsius}\\.\\d°C`));
      else
        expect(
          glass
            .dots()
            .slice(0, 32)
            .map((row) => row.slice(44, 78)),
        ).toEqual(figures(celsius));
    };
    await shows(25);
    // At 10.5 °C the thermistor has 19.7 kΩ.
    setVolts(2, 1.685);
    setVolts(3, 2.5);
    await shows(10);
    expect(warnings).toEqual([]);
    keepPicture(`weather-${name}`, glass);
  });

  test("runs a menu that fills its glass", async () => {
    const { board, lcd, glass, setDigital, warnings } = await bench(module, options, REAL);
    const labels = ["Speed", "Turn", "Range", "Light", "Sound", "Trim", "Pause", "Laps", "Gain"];
    const items = labels.map((label, i) => ({ label, value: i, min: 0, max: 9 }));
    const [down, select] = [16, 17].map((pin) => new five.Button({ board, pin, isPullup: true }));
    new Menu({ lcd, items, input: { down, select } });
    await lcd.flush();
    for (const pin of [16, 17, 16, 17]) {
      for (const level of [0, undefined]) {
        setDigital(pin, level);
        await sleep(60);
      }
    }
    await lcd.flush();
    const rows = labels.slice(0, lcd.height / 8).map((label, i) => `${label} ${i === 1 ? 0 : i}`);
    expect(glass.lines().map((line) => /[A-Z].*\d/.exec(line)?.[0].replace(/ +/, " "))).toEqual(rows);
    expect(warnings).toEqual([]);
    keepPicture(`menu-${name}`, glass);
  });
});

describe.each(EACH_CONTROLLER.slice(0, 4))("on a robot, the $name", ({ module, options }) => {
  test("keeps a beep clean, loses no value of a shift register, and comes back from a reset", async () => {
    const rig = await bench(module, options, REAL);
    const { lcd, glass, reset, warnings } = rig;
    const paint = (seed) => lcd.drawImage(0, 0, noise(seed, { width: lcd.width, height: 16 })).flush();
    for (const pin of [16, 17]) rig.board.pinMode(pin, 1);
    const { register, values } = addShiftRegister(rig, [6, 16, 17]);
    const { piezo, rises } = addPiezo(rig, world.clock, 5);
    await lcd.flush();

    const underBeep = paint(1);
    await sleep(7);
    piezo.frequency(440, 100);
    await Promise.all([underBeep, sleep(150)]);
    piezo.noTone();
    expect([rises.length > 40, periodsOff(rises, 440) <= 6]).toEqual([true, true]);
    expect(glass.dots()).toEqual(wantedDots(lcd));

    let readings = 0;
    readImu(rig, () => readings++);
    const sent = [11, 48, 85, 122, 159, 196, 233, 14];
    values.length = 0;
    for (const value of sent) {
      paint(value);
      await sleep(71);
      register.send(value);
    }
    await Promise.all([lcd.flush(), sleep(50)]);
    expect([glass.dots(), values, readings > 20]).toEqual([wantedDots(lcd), sent, true]);

    // The model has said that it does not simulate a shift register.
    expect(warnings.splice(0).filter((warning) => !/not simulated/.test(warning))).toEqual([]);
    const cutShort = paint(2);
    await sleep(hasWinstar(REAL) ? 9 : 43);
    reset();
    await cutShort;
    expect([glass.dots(), warnings]).toEqual([wantedDots(lcd), [expect.stringContaining("restarted")]]);
  });
});
