// Every widget, by the same calls on a 20x4 with a backpack and on the 160x32.
const { CharLCD, GraphicLCD160x32, connect } = require("johnny-five-winstar");

function dashboard(board, lcd) {
  const history = Array(lcd.cols - 12).fill(0);
  let trip = 0;

  lcd.marquee(3, "Next stop: the charging station by the door");
  lcd.printWrapped("Warming up the motors for the first trip", { rows: 3, align: "center" });

  board.wait(1000, () => {
    lcd.printLine(0, "").printLine(1, "").printLine(2, "");
    lcd.cursor(0, lcd.cols - 2).print("km");
    lcd.cursor(1, 12).print("km/h");
    board.loop(250, () => {
      const speed = Math.round(60 + 55 * Math.sin(Date.now() / 2000));
      trip += speed / 14400;
      history.shift();
      history.push(speed);
      lcd.bigDigits(0, 0, speed, { width: 11, align: "right" });
      lcd.printField(0, lcd.cols - 8, 5, trip, { decimals: 2 });
      lcd.bar(2, 0, 11, speed, { max: 120 });
      lcd.sparkline(2, 12, history.length, history, { min: 0, max: 120 });
    });
  });
}

connect().then((board) => {
  const pins = { a0: 2, cs1: 3, cs2: 4, cl: 5, en: "A1", data: [8, 9, 10, 11, 12, 13, "A0", 7] };
  dashboard(board, new CharLCD({ module: "WH2004A", controller: "PCF8574" }));
  dashboard(board, new GraphicLCD160x32({ pins }));
});
