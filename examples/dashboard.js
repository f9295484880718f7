// Big digits, a bar, a sparkline and a marquee on one screen.
const { CharLCD, connect } = require("johnny-five-winstar");

connect().then((board) => {
  const lcd = new CharLCD({ module: "WH2004A", pins: [7, 8, 9, 10, 11, 12] });
  const history = Array(8).fill(0);

  lcd.cursor(1, 12).print("km/h");
  lcd.marquee(3, "Next stop: the charging station by the door");
  board.loop(250, () => {
    const speed = Math.round(60 + 55 * Math.sin(Date.now() / 2000));
    history.shift();
    history.push(speed);
    lcd.bigDigits(0, 0, speed, { width: 11, align: "right" });
    lcd.bar(2, 0, 11, speed, { max: 120 });
    lcd.sparkline(2, 12, 8, history, { min: 0, max: 120 });
  });
});
