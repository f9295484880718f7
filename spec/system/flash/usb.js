// Preloaded into the command. A pseudo-terminal has no USB id, no DTR line and no baud rate, so this tells the spec of
// them over a socket, and asks it which ports there are. The bytes still go through serialport and the terminal.
const { connect } = require("node:net");
const { text } = require("node:stream/consumers");
const { SerialPort } = require("serialport");

async function tell(message) {
  return JSON.parse(await text(connect(process.env.USB_SOCKET).end(JSON.stringify(message))));
}

SerialPort.list = () => tell({ list: true });

const open = SerialPort.binding.open.bind(SerialPort.binding);
SerialPort.binding.open = async (options) => {
  const port = await open(options);
  const update = port.update.bind(port);
  port.update = ({ baudRate }) => update({ baudRate }).then(() => tell({ baudRate }));
  port.set = ({ dtr }) => tell({ dtr });
  await tell({ baudRate: options.baudRate, dtr: true });
  return port;
};
