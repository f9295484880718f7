// A module on an I2C backpack needs four wires, and can test itself.
const { CharLCD, connect } = require("johnny-five-winstar");

connect().then(async () => {
  const lcd = new CharLCD({ module: "WH1602", controller: "PCF8574" });

  const { ok, problems } = await lcd.selfTest();
  if (ok) lcd.printWrapped("The self-test has passed.");
  else console.log(problems.join("\n"));
});
