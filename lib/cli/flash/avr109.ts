/** The protocol of Atmel's note AVR109, as the Leonardo's bootloader speaks it. Its commands are letters. */
import { expectReply, type Protocol } from "./bootloader";

const [DONE, FLASH] = [0x0d, 0x46];

export const avr109: Protocol = async (line, ms) => {
  const send = (command: string, ...bytes: number[]) => line.write([command.charCodeAt(0), ...bytes]);
  async function order(command: string, bytes: number[] = [], within?: number): Promise<void> {
    send(command, ...bytes);
    expectReply(await line.read(1, within), [DONE]);
  }
  const goTo = (address: number) => order("A", [address >> 9, (address >> 1) & 0xff]);

  await order("P", [], ms);
  return {
    async signature() {
      send("s");
      return (await line.read(3)).reverse();
    },
    async write(address, page) {
      await goTo(address);
      await order("B", [0, page.length, FLASH, ...page]);
    },
    async read(address, length) {
      await goTo(address);
      send("g", 0, length, FLASH);
      return line.read(length);
    },
    async leave() {
      await order("L");
      await order("E");
    },
  };
};
