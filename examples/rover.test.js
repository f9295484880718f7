// A Jest test of rover.js, which runs unchanged on the simulator. Copy both into your project: npx jest
const { runSketch } = require("johnny-five-winstar/testing");

const [SONAR, THERMOMETER, KNOB] = [7, "A0", 9];

let rover;
const wheels = () => [rover.pinValue(5), rover.pinValue(6)];

beforeEach(async () => {
  jest.useFakeTimers();
  rover = await runSketch(`${__dirname}/rover.js`);
  await rover.setSensor(SONAR, 80);
  await rover.setSensor(THERMOMETER, 25);
}, 20_000);

afterEach(async () => {
  await rover.close();
  jest.useRealTimers();
});

/** The first press opens the menu, and the second switches Drive on. */
async function setOff() {
  await rover.press(KNOB);
  await rover.press(KNOB);
}

test("it drives until it comes to a wall, and says why it stopped", async () => {
  expect(rover).toShow(["Parked", "Ahead 80 cm", "Motors 25°C", "Press for the menu"]);
  await setOff();
  await rover.setSensor(SONAR, 21);
  expect(rover).toShow(["Driving at 60%", "Ahead 21 cm", "Motors 25°C", "Press for the menu"]);
  expect(wheels()).toEqual([153, 153]);

  await rover.setSensor(SONAR, 12);
  expect(rover).toShow(["", "   Wall at 12 cm"]);
  expect(wheels()).toEqual([0, 0]);

  await rover.wait(3000);
  expect(rover).toShow(["Parked", "Ahead 12 cm", "Motors 25°C", "Press for the menu"]);
  expect(rover.faults).toEqual([]);
}, 20_000);

test("it stops when it gets too hot", async () => {
  await setOff();
  await rover.setSensor(THERMOMETER, 60);
  expect(rover).toShow(["", "   Too hot: 60°C"]);
  expect(wheels()).toEqual([0, 0]);
}, 20_000);

test("it stays parked after the board has restarted", async () => {
  await setOff();
  await rover.reset();
  await rover.setSensor(SONAR, 40);
  expect(rover).toShow(["Parked", "Ahead 40 cm", "Motors 25°C", "Press for the menu"]);
  expect(wheels()).toEqual([0, 0]);
}, 20_000);
