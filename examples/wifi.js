// A board with StandardFirmataWiFi. First run: npm install etherport-client
const { EtherPortClient } = require("etherport-client");
const { CharLCD, connect } = require("johnny-five-winstar");

const [host, port = 3030] = process.argv.slice(2);
if (!host) throw new Error("Give the board's address, as in: node wifi.js 192.168.1.50");

connect({ port: new EtherPortClient({ host, port, reconnectTimeout: 1 }) }).then(() => {
  const lcd = new CharLCD({ module: "WH2004A", pins: [7, 8, 9, 10, 11, 12] });
  const start = Date.now();
  lcd.print("Hello over Wi-Fi");
  setInterval(() => lcd.printLine(1, `Up for ${Math.round((Date.now() - start) / 1000)} s`), 1000);
});
