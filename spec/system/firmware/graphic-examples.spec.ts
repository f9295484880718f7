import { Bitmap } from "../../../lib/surface/shapes/bitmap";
import { Paragraph } from "../../../lib/surface/text/typeset";
import { Icons } from "../../../lib/surface/text/icons";
import { runExample } from "../../../scripts/rig/example";
import { boardWith, sleep } from "../../support/bench";

async function run(example, ...first) {
  const { board, breadboard, setVolts, warnings } = await boardWith({ firmware: true });
  const turnTo = (volts, ms = 1600) => (volts.forEach((level, i) => setVolts(2 + i, level)), sleep(ms));
  const started = turnTo(first);
  await runExample(`examples/${example}.js`, { board });
  await started;
  const box = (x, y, width, height) =>
    breadboard.modules[0]
      .dots()
      .slice(y, y + height)
      .map((row) => row.slice(x, x + width));
  const isOn = (x, y) => box(x, y, 1, 1)[0] === "#";
  return { turnTo, box, isOn, warnings };
}

/** Two figures as the examples set them. */
function figures(number) {
  const bitmap = new Bitmap(34, 32);
  bitmap.draw(new Paragraph(number, { font: "huge", bold: true }, new Icons({}, 8)).at([0, 0]));
  return bitmap.toRows();
}

test("the weather station shows the thermistor's temperature, and sun or rain by the light", async () => {
  const { turnTo, box, isOn, warnings } = await run("weather", 2.55, 4.5);
  expect([box(44, 0, 34, 32), isOn(17, 16), isOn(15, 10)]).toEqual([figures(25), true, true]);
  // At 10.5 °C the thermistor has 19.7 kΩ.
  await turnTo([1.685, 0.5]);
  expect([box(44, 0, 34, 32), isOn(15, 10), isOn(9, 23), warnings]).toEqual([figures(10), false, true, []]);
});

test("the dial's needle and figures follow the knob", async () => {
  const { turnTo, box, isOn, warnings } = await run("dial", 2.51);
  expect([box(102, 0, 34, 32), isOn(36, 15), isOn(46, 22)]).toEqual([figures(50), true, false]);
  await turnTo([4.36], 800);
  expect([box(102, 0, 34, 32), isOn(36, 15), isOn(46, 22), warnings]).toEqual([figures(87), false, true, []]);
});

test("the robot looks where the knob points, snores in the dark, and wakes", async () => {
  const { turnTo, box, isOn, warnings } = await run("robot-face", 0, 3);
  const pupil = () => [isOn(27, 18), isOn(50, 15)];
  expect(pupil()).toEqual([true, false]);
  await turnTo([5, 3], 800);
  expect(pupil()).toEqual([false, true]);

  await turnTo([5, 0.2], 650);
  expect([isOn(38, 0), box(142, 2, 16, 1)]).toEqual([false, ["................"]]);
  await sleep(500);
  expect(box(142, 2, 16, 1)).toEqual(["..........######"]);
  await turnTo([5, 3], 900);
  expect([isOn(38, 0), isOn(157, 2), warnings]).toEqual([true, false, []]);
});

test("the robot blinks, and its eyes shut fully on the glass", async () => {
  const { isOn } = await run("robot-face", 2.5, 3);
  const seen = [];
  for (let ms = 0; ms < 4500; ms += 50) {
    const eyes = String([isOn(38, 0), isOn(122, 0)]);
    if (eyes !== "false,true" && eyes !== "true,false" && eyes !== seen.at(-1)) seen.push(eyes);
    await sleep(50);
  }
  expect(seen).toEqual(["true,true", "false,false", "true,true"]);
});

test.each([
  ["dial", 36, 26],
  ["robot-face", 38, 21],
])("%s draws at once when its sensors start at 0, which is no change", async (example, x, y) => {
  expect((await run(example, 0, 0)).isOn(x, y)).toBe(true);
});
