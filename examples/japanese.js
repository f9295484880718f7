// Katakana and hiragana become the JT ROM's half-width kana.
const { CharLCD, connect } = require("johnny-five-winstar");

connect().then(() => {
  const lcd = new CharLCD({ module: "WH1602A-YYH-JT#", pins: [7, 8, 9, 10, 11, 12] });

  lcd.print("こんにちは\nロボット 100円");
});
