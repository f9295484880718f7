/** STK500 version 2 (Atmel's note AVR068), as the Mega's bootloader speaks it. */
import { expectReply, type Protocol } from "./bootloader";

const [SIGN_ON, LOAD_ADDRESS, LEAVE, PROGRAM_FLASH, READ_FLASH, READ_SIGNATURE] = [
  0x01, 0x06, 0x11, 0x13, 0x14, 0x1b,
];
const [START, TOKEN, OK] = [0x1b, 0x0e, 0x00];

/** What a programmer would need to write a page over SPI. The bootloader skips these seven bytes. */
const PAGE_MODE = [0xc1, 10, 0x40, 0x4c, 0x20, 0, 0];

const checksum = (bytes: number[]) => bytes.reduce((sum, byte) => sum ^ byte);

export const stk500v2: Protocol = async (line, ms) => {
  let sequence = 0;
  /** Resolves with what follows the reply's status. */
  async function ask(body: number[], within?: number): Promise<Buffer> {
    sequence = (sequence + 1) & 0xff;
    const message = [START, sequence, body.length >> 8, body.length & 0xff, TOKEN, ...body];
    line.write([...message, checksum(message)]);
    const head = await line.read(5, within);
    expectReply(Buffer.of(head[0], head[1], head[4]), [START, sequence, TOKEN]);
    const rest = await line.read(head.readUInt16BE(2) + 1);
    expectReply(Buffer.of(rest[0], rest[1], checksum([...head, ...rest])), [body[0], OK, 0]);
    return rest.subarray(2, -1);
  }
  const goTo = (address: number) =>
    ask([LOAD_ADDRESS, 0x80, address >> 17, (address >> 9) & 0xff, (address >> 1) & 0xff]);

  await ask([SIGN_ON], ms);
  return {
    async signature() {
      const bytes = [];
      for (const i of [0, 1, 2]) bytes.push((await ask([READ_SIGNATURE, 4, 0x30, 0, i, 0]))[0]);
      return Buffer.from(bytes);
    },
    // Whatever the address, each write erases the next page counted from 0. So pages must come in order, with no gap.
    async write(address, page) {
      await goTo(address);
      await ask([PROGRAM_FLASH, page.length >> 8, page.length & 0xff, ...PAGE_MODE, ...page]);
    },
    async read(address, length) {
      await goTo(address);
      return (await ask([READ_FLASH, length >> 8, length & 0xff, 0x20])).subarray(0, -1);
    },
    leave: async () => void (await ask([LEAVE, 1, 1])),
  };
};
