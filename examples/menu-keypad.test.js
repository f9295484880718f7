// A Jest test of menu-keypad.js, which runs unchanged on the simulator. Copy both into your project: npx jest
const { runSketch } = require("johnny-five-winstar/testing");

describe.each(["real", "fake"])("with %s timers", (timers) => {
  let sketch;

  beforeEach(async () => {
    if (timers === "fake") jest.useFakeTimers();
    sketch = await runSketch(`${__dirname}/menu-keypad.js`);
  }, 20_000);

  afterEach(async () => {
    await sketch.close();
    jest.useRealTimers();
  });

  test("the home screen shows the sensor", async () => {
    await sketch.setAnalog("A1", 300);
    expect(sketch).toShow(["Light 300", "Press select"]);
  });

  test("the menu switches the LED on", async () => {
    for (const key of ["select", "down", "select", "up", "select"]) await sketch.press(key);
    expect(sketch).toShow([" Angle        90", ">LED          on"]);
    expect(sketch.pinValue(13)).toBe(1);
    expect(sketch.faults).toEqual([]);
  }, 20_000);

  // With fake timers these 15 seconds take next to none.
  if (timers === "fake")
    test("the menu shuts when it is left alone", async () => {
      await sketch.setAnalog("A1", 300);
      await sketch.press("select");
      await sketch.wait(15_000);
      expect(sketch).toShow(["Light 300", "Press select"]);
    });
});
