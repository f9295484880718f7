// A robot's dashboard: a sensor on A0 steers a servo on pin 3, which never waits for the display.
const five = require("johnny-five");
const { CharLCD, connect } = require("johnny-five-winstar");

connect().then(() => {
  const lcd = new CharLCD({ module: "WH2004A", pins: [7, 8, 9, 10, 11, 12] });
  const servo = new five.Servo(3);
  const sensor = new five.Sensor("A0");

  lcd.printLine(0, "Rover 1", { align: "center" });
  lcd.printLine(1, "Sensor");
  lcd.printLine(2, "Servo     °");
  sensor.on("change", () => {
    const angle = sensor.scaleTo(0, 180);
    servo.to(angle);
    lcd.printField(1, 6, 4, sensor.value).printField(2, 6, 4, angle);
    lcd.bar(3, 0, 20, angle, { max: 180 });
  });
});
