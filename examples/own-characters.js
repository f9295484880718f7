// Pictures of your own, drawn as rows of # and . and printed by name.
const { CharLCD, connect } = require("johnny-five-winstar");

connect().then((board) => {
  const lcd = new CharLCD({ module: "WH1602", pins: [7, 8, 9, 10, 11, 12] });
  let step = 0;

  lcd.createChar("open", [".###.", "##.##", "####.", "###..", "####.", "#####", ".###."]);
  lcd.createChar("shut", [".###.", "##.##", "#####", "#####", "#####", "#####", ".###."]);
  board.loop(300, () => {
    lcd.printLine(0, ".".repeat(16));
    lcd.cursor(0, step % 16).print(step % 2 ? ":open:" : ":shut:");
    step++;
  });
});
