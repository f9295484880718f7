// Ripples that change the whole 160x32 in every frame: about one a second, or over five with WinstarFirmata.
const { GraphicLCD160x32, connect } = require("johnny-five-winstar");

connect().then(async () => {
  const lcd = new GraphicLCD160x32({
    pins: { a0: 2, cs1: 3, cs2: 4, cl: 5, en: "A1", data: [8, 9, 10, 11, 12, 13, "A0", 7] },
  });

  for (let step = 0; ; step = (step + 3) % 12) {
    lcd.clear();
    for (let radius = 84 + step; radius > 0; radius -= 6) lcd.fillCircle(80, 16, radius, "invert");
    await lcd.flush();
  }
});
