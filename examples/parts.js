// One of each part, to play with: npx winstar-lcd simulate parts.js --web
const five = require("johnny-five");
const { CharLCD, connect, failsafe } = require("johnny-five-winstar");

connect().then(() => {
  const lcd = new CharLCD({ module: "WH1602", pins: [7, 8, 9, 10, 11, 12] });
  const button = new five.Button({ pin: 2, isPullup: true });
  const knob = new five.Sensor("A0");
  const led = new five.Led({ pin: 13, id: "green" });
  const servo = new five.Servo(3);
  // A motor needs a driver board, such as an L293D, between it and the pins.
  const motor = new five.Motor({ pins: { pwm: 5, dir: 4 } });

  lcd.useChar("duck");
  // This runs now, when the sketch ends, and when the board restarts. The package stops the motor by itself.
  failsafe(() => {
    led.off();
    lcd.printLine(0, "Press me :duck:");
  });
  button.on("press", () => {
    led.toggle();
    if (led.isOn) motor.forward(200);
    else motor.stop();
    lcd.printLine(0, led.isOn ? "Running" : "Stopped");
  });
  knob.on("change", () => {
    servo.to(knob.scaleTo(0, 180));
    lcd.bar(1, 0, 16, knob.value, { max: 1023 });
  });
});
