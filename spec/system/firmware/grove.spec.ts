/** What Johnny-Five's Grove examples do with their LCD, on the real firmware and on both versions of the module. */
import five from "johnny-five";
import { LCD } from "../../../lib/api";
import { boardWith, cellOf, sleep } from "../../support/bench";
import { fitBackpack } from "../../support/range";

const iconOf = (name) =>
  five.LCD.Characters.DEFAULT[name].map((row) =>
    row.toString(2).padStart(5, "0").replace(/0/g, ".").replace(/1/g, "#"),
  );

describe.each([4, 5])("an old sketch on a Grove of version %i", (groveVersion) => {
  async function open() {
    const rig = await boardWith({ firmware: true });
    fitBackpack(rig, { groveVersion });
    const lcd = new LCD({ board: rig.board, controller: "JHD1313M1" });
    return { ...rig, lcd, glass: rig.breadboard.modules[0] };
  }

  test("greets with an icon and a blinking cursor, with the light off as five.LCD leaves it", async () => {
    const { lcd, glass, warnings } = await open();
    lcd.useChar("heart");
    lcd.cursor(0, 0).print("I :heart: Grove").blink().cursor(1, 0).print("Name? ");
    await sleep(300);
    expect(glass).toShow(["I ♥ Grove", "Name?"]);
    expect(glass.cursor).toMatchObject({ row: 1, col: 6, blink: true });
    expect([glass.bgColor, warnings]).toEqual([[0, 0, 0], []]);
  });

  test("follows a knob with colours that are not whole numbers", async () => {
    const { board, lcd, glass, setVolts } = await open();
    const knob = new five.Sensor({ board, pin: "A0" }).scale(0, 1);
    knob.on("change", () => lcd.bgColor(200.5 * knob.value, 10.9, 100.5 - 100 * knob.value));
    for (const [volts, colour] of [
      [5, [200, 10, 0]],
      [0, [0, 10, 100]],
    ]) {
      setVolts(0, volts);
      await sleep(300);
      expect(glass.bgColor).toEqual(colour);
    }
  });

  test("shows a Grove thermometer, whose heat takes the colour out of range", async () => {
    const { board, lcd, glass, setVolts, warnings } = await open();
    setVolts(0, 4);
    const sensor = new five.Thermometer({ board, controller: "GROVE", pin: "A0" });
    sensor.on("data", ({ F }) =>
      lcd
        .bgColor(3 * F, 0, 100 - F)
        .cursor(0, 0)
        .print(F.toFixed(1)),
    );
    await sleep(400);
    expect(sensor.F).toBeGreaterThan(100);
    expect(glass).toShow([sensor.F.toFixed(1)]);
    expect([glass.bgColor, warnings]).toEqual([[255, 0, 0], []]);
  });

  test("walks two icons along, and changes colour by name and by a sensor's array", async () => {
    const { lcd, glass } = await open();
    const steps = [
      ["runninga", "teal", [0, 128, 128]],
      ["runningb", "#102030", [16, 32, 48]],
      ["runninga", [9, 8, 7], [9, 8, 7]],
    ];
    lcd.useChar("runninga").useChar("runningb");
    for (const [col, [icon, given, colour]] of steps.entries()) {
      lcd
        .bgColor(given)
        .clear()
        .cursor(lcd.rows - 1, col)
        .print(`:${icon}:`);
      await sleep(300);
      expect(cellOf(glass, 1, col).slice(0, 7)).toEqual(iconOf(icon).slice(0, 7));
      expect([glass.lines().join("").trim().length, glass.bgColor]).toEqual([1, colour]);
    }
  });
});
