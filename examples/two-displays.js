// Two modules share every line but E.
const { CharLCD, connect } = require("johnny-five-winstar");

connect().then(() => {
  const front = new CharLCD({ module: "WH1602A", pins: [7, 8, 9, 10, 11, 12] });
  const back = new CharLCD({ module: "WH1604A", pins: [7, 13, 9, 10, 11, 12] });

  front.print("Front");
  back.print("Back");
});
