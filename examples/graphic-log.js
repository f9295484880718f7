// The graphic module as a log that scrolls.
const { GraphicLCD160x32, connect } = require("johnny-five-winstar");

connect().then((board) => {
  const lcd = new GraphicLCD160x32({
    pins: { a0: 2, cs1: 3, cs2: 4, cl: 5, en: "A1", data: [8, 9, 10, 11, 12, 13, "A0", 7] },
  });
  let count = 0;

  lcd.logMode().print("Started\n");
  board.loop(700, () => lcd.print(`Waypoint ${++count} reached\n`));
});
