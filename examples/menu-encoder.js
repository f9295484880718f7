// A two-wheeled robot, set up with one knob. Turn to move, press to choose, and hold to go back.
const five = require("johnny-five");
const { CharLCD, Menu, connect } = require("johnny-five-winstar");

const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

connect().then(() => {
  const lcd = new CharLCD({ module: "WH2004A", pins: [7, 8, 9, 10, 11, 12] });
  // Motors need no failsafe(). The package stops them when the sketch ends or the board restarts.
  const left = new five.Motor(5);
  const right = new five.Motor(6);
  const battery = new five.Sensor("A0");

  const menu = new Menu({
    lcd,
    input: { encoder: [2, 3], select: new five.Button({ pin: 4, isPullup: true }) },
    items: [
      { label: "Drive", action: drive },
      { label: "Speed", value: 60, min: 0, max: 100, step: 5, unit: "%" },
      { label: "Time", value: 2, min: 0.5, max: 10, step: 0.1, unit: " s" },
      { label: "Path", value: "ahead", choices: ["ahead", "left", "right"] },
      { label: "Battery", read: () => battery.fscaleTo(0, 10).toFixed(1), unit: " V" },
    ],
  });

  async function drive() {
    const power = menu.get("Speed") * 2.55;
    left.start(menu.get("Path") === "left" ? power / 2 : power);
    right.start(menu.get("Path") === "right" ? power / 2 : power);
    await wait(menu.get("Time") * 1000);
    left.stop();
    right.stop();
  }
});
