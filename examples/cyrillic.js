// The CT ROM has Russian. Ukrainian letters and the degree sign go into glyph slots by themselves.
const { CharLCD, connect } = require("johnny-five-winstar");

connect().then(() => {
  const lcd = new CharLCD({ module: "WH2004A-YYH-CT#", pins: [7, 8, 9, 10, 11, 12] });

  lcd.print("Привет, робот!\nТемпература 21°C\nЇжак з’їв ґудзик");
});
