// A greenhouse that remembers its settings. It has three buttons: up, down and select. Hold select to go back.
// For a graphic OLED on I2C in place of the 16x2, run: node greenhouse.js WEA012864D
const five = require("johnny-five");
const { CharLCD, GraphicLCD, Menu, connect, failsafe } = require("johnny-five-winstar");

const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const clock = () => new Date().toTimeString().slice(0, 5);

connect().then(() => {
  const lcd = process.argv[2]
    ? new GraphicLCD({ module: process.argv[2] })
    : new CharLCD({ module: "WH1602", pins: [7, 8, 9, 10, 11, 12], backlight: 5 });
  const button = (pin) => new five.Button({ pin, isPullup: true });
  const soil = new five.Sensor("A0");
  const pump = new five.Relay(6);
  const moisture = () => soil.scaleTo(0, 100);
  failsafe(() => pump.open());

  const menu = new Menu({
    lcd,
    input: { up: button(2), down: button(3), select: button(4) },
    home: [
      () => lcd.printLine(0, menu.get("Name")).printLine(1, `Soil ${moisture()}%`),
      () => lcd.printLine(0, `Time ${clock()}`).printLine(1, `Water at ${menu.get("Water at")}`),
    ],
    timeout: 30000,
    sleep: 120000,
    save: `${__dirname}/greenhouse.json`,
    items: [
      { label: "Dry below", value: 30, min: 0, max: 90, step: 5, unit: "%" },
      { label: "Water at", value: "07:30", time: true },
      { label: "Water now", action: water },
      { label: "Name", value: "Basil", maxLength: 10 },
      { label: "Reset", confirm: "Reset all?", action: reset },
    ],
  });

  async function water() {
    pump.close();
    await wait(5000);
    pump.open();
  }

  function reset() {
    menu.set("Dry below", 30).set("Water at", "07:30").set("Name", "Basil");
  }

  setInterval(() => {
    if (moisture() >= menu.get("Dry below")) return;
    if (clock() === menu.get("Water at")) water();
    else lcd.alert(`${menu.get("Name")} is dry`);
  }, 60000);
});
