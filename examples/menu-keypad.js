// A control panel on an LCD keypad shield. Any key opens the menu; select or right chooses, and left goes back.
const five = require("johnny-five");
const { CharLCD, KeypadShield, Menu, connect } = require("johnny-five-winstar");

connect().then(() => {
  const lcd = new CharLCD({ module: "WH1602", pins: [8, 9, 4, 5, 6, 7] });
  const led = new five.Led(13);
  const servo = new five.Servo({ pin: 3, startAt: 90 });
  const sensor = new five.Sensor("A1");
  const light = { off: () => led.stop().off(), on: () => led.stop().on(), blink: () => led.blink(250) };

  const menu = new Menu({
    lcd,
    input: new KeypadShield(),
    home: () => lcd.printLine(0, `Light ${sensor.value ?? "-"}`).printLine(1, "Press select"),
    timeout: 15000,
    items: [
      { label: "Angle", value: 90, min: 0, max: 180, step: 5, onChange: (angle) => servo.to(angle) },
      { label: "LED", value: "off", choices: ["off", "on", "blink"], onChange: (mode) => light[mode]() },
      { label: "Light", read: () => sensor.value },
      {
        label: "More",
        items: [
          { label: "Sweep", value: false, onChange: (on) => (on ? servo.sweep() : servo.stop()) },
          { label: "Centre the servo", action: centre },
        ],
      },
    ],
  });

  function centre() {
    servo.stop().to(90);
    menu.set("Angle", 90).set("Sweep", false);
  }
});
