// What the ES ROM lacks is drawn from the built-in font.
const { CharLCD, connect } = require("johnny-five-winstar");

connect().then(() => {
  const lcd = new CharLCD({ module: "WH1602B-YYH-ESK#", pins: [7, 8, 9, 10, 11, 12] });

  lcd.print("Grüße aus Łódź\nCafé: 2 €, señor");
});
