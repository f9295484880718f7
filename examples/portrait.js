// An OLED that stands on its short side, with a large live reading of a light sensor on A2, in a font from a file.
const path = require("node:path");
const five = require("johnny-five");
const { GraphicLCD, connect, loadFont } = require("johnny-five-winstar");

connect().then(async () => {
  const lcd = new GraphicLCD({ module: "WEA012864D", rotation: 90 });
  // Put your own font here. A TrueType font needs a size, as in loadFont("Roboto-Bold.ttf", { size: 32 }).
  const font = await loadFont(path.join(__dirname, "digits.h"));

  lcd.drawText(0, 0, "Light %", { font: "medium", width: lcd.width, align: "center", background: true });
  const plot = lcd.createPlot(0, 76, lcd.width, 52, { min: 0, max: 100 });

  const light = new five.Sensor({ pin: "A2", freq: 200 });
  light.on("data", () => {
    const percent = light.scaleTo(0, 100);
    // The background wipes out the last reading.
    lcd.drawText(0, 22, percent, { font, width: lcd.width, height: 40, align: "right", background: false });
    lcd.drawProgressBar(0, 62, lcd.width, 9, percent);
    plot.add(percent);
  });
});
