// The first sketch: two rows of text and an icon.
const { CharLCD, connect } = require("johnny-five-winstar");

connect().then(() => {
  const lcd = new CharLCD({ module: "WH1602", pins: [7, 8, 9, 10, 11, 12] });

  lcd.useChar("heart");
  lcd.print("Hello, robot!\nI :heart: you");
});
