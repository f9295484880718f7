// Pull the USB cable and plug it in again: the sketch finds the board and carries on.
const { setTimeout: sleep } = require("node:timers/promises");
const { CharLCD, connect } = require("johnny-five-winstar");

async function main() {
  for (let count = 1; ; count++) {
    const board = await findBoard();
    // Give Johnny-Five's own components this board too, or they go to the first one, which is gone.
    const lcd = new CharLCD({ board, module: "WH1602", pins: [7, 8, 9, 10, 11, 12] });
    lcd.print(`Connection ${count}`);
    board.on("error", (error) => console.log(error.message));
    await new Promise((resolve) => board.once("close", resolve));
    await lcd.close();
  }
}

async function findBoard() {
  for (;;) {
    try {
      return await connect({ repl: false, sigint: false });
    } catch (error) {
      console.log(error.message);
      await sleep(2000);
    }
  }
}

main();
