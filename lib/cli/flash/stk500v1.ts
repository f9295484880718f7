/** STK500 version 1 (Atmel's note AVR061), as the Uno's and both of the Nano's bootloaders speak it. */
import { expectReply, type Protocol } from "./bootloader";

const [GET_SYNC, LEAVE, LOAD_ADDRESS, PROGRAM_PAGE, READ_PAGE, READ_SIGNATURE] = [
  0x30, 0x51, 0x55, 0x64, 0x74, 0x75,
];
const [END, IN_SYNC, OK] = [0x20, 0x14, 0x10];
const FLASH = 0x46;

export const stk500v1: Protocol = async (line, ms) => {
  async function reply(length: number, within?: number): Promise<Buffer> {
    const bytes = await line.read(length + 2, within);
    expectReply(Buffer.of(bytes[0], bytes[length + 1]), [IN_SYNC, OK]);
    return bytes.subarray(1, -1);
  }
  function ask(command: number, length: number, within?: number): Promise<Buffer> {
    line.write([command, END]);
    return reply(length, within);
  }
  /** The address goes in the same write, since an FTDI adapter holds each reply back for up to 16 ms. */
  async function askAt(address: number, command: number[], length: number): Promise<Buffer> {
    line.write([LOAD_ADDRESS, (address >> 1) & 0xff, address >> 9, END, ...command, END]);
    await reply(0);
    return reply(length);
  }

  // Only once: while the bootloader blinks, its UART keeps two bytes, and half a command makes it give up.
  await ask(GET_SYNC, 0, ms);
  return {
    signature: () => ask(READ_SIGNATURE, 3),
    write: async (address, page) =>
      void (await askAt(address, [PROGRAM_PAGE, 0, page.length, FLASH, ...page], 0)),
    read: (address, length) => askAt(address, [READ_PAGE, 0, length, FLASH], length),
    leave: async () => void (await ask(LEAVE, 0)),
  };
};
