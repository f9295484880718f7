// A rover that stops for a wall, or when it gets too hot. Press the knob for its menu, and hold it to go back.
// Try it with no board: npx winstar-lcd simulate rover.js --web
// A real board needs PingFirmata for the HC-SR04, whose Trig and Echo both go to pin 7.
const five = require("johnny-five");
const { CharLCD, Menu, connect, failsafe } = require("johnny-five-winstar");

const TOO_HOT = 50;

connect().then(() => {
  const lcd = new CharLCD({ module: "WH2004A", controller: "PCF8574" });
  const wheels = new five.Motors([
    { id: "left", pins: { pwm: 5, dir: 4 } },
    { id: "right", pins: { pwm: 6, dir: 8 } },
  ]);
  const sonar = new five.Proximity({ controller: "HCSR04", pin: 7, freq: 50 });
  const thermometer = new five.Thermometer({ controller: "TMP36", pin: "A0", freq: 100 });
  let ahead, heat;

  const menu = new Menu({
    lcd,
    input: { encoder: [2, 3], select: new five.Button({ pin: 9, isPullup: true }) },
    home,
    timeout: 10000,
    items: [
      { label: "Drive", value: false, onChange: (on) => (on ? start() : drive()) },
      { label: "Speed", value: 60, min: 20, max: 100, step: 10, unit: "%", onChange: drive },
      { label: "Stop at", value: 20, min: 5, max: 100, step: 5, unit: " cm" },
    ],
  });

  // The package stops the wheels when the board is lost or has restarted. The rover must then stay parked.
  failsafe(() => menu.set("Drive", false));

  function home() {
    lcd.printLine(0, menu.get("Drive") ? `Driving at ${menu.get("Speed")}%` : "Parked");
    lcd.printLine(1, `Ahead ${ahead ?? "--"} cm`);
    lcd.printLine(2, `Motors ${heat ?? "--"}°C`);
    lcd.printLine(3, "Press for the menu");
  }

  function start() {
    menu.shut();
    drive();
  }

  function drive() {
    if (menu.get("Drive")) wheels.forward(Math.round(menu.get("Speed") * 2.55));
    else wheels.stop();
  }

  function stopFor(reason) {
    if (!menu.get("Drive")) return;
    menu.set("Drive", false);
    wheels.stop();
    lcd.alert(reason);
  }

  sonar.on("data", ({ cm }) => {
    // It gives 0 until it has heard an echo.
    if (cm === 0) return;
    ahead = Math.round(cm);
    if (ahead < menu.get("Stop at")) stopFor(`Wall at ${ahead} cm`);
  });

  thermometer.on("data", ({ celsius }) => {
    heat = celsius;
    if (heat > TOO_HOT) stopFor(`Too hot: ${heat}°C`);
  });
});
