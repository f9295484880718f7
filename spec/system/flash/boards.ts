import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import MemoryMap from "nrf-intel-hex";
import { Simulation } from "../../../lib/simulator/simulation";
import { CLI, emptyFolder, start, until } from "../processes";

const servers = [];
afterEach(() => servers.splice(0).forEach((server) => server.close()));

export const imagePath = (board) => resolve(`dist/cli/flash/images/${board}.hex`);

/** A flash of this size that holds a HEX file, or nothing, as a board reports it. */
export function programOf(size, path = undefined) {
  const flash = Buffer.alloc(size, 0xff);
  if (path) for (const [at, bytes] of MemoryMap.fromHex(readFileSync(path, "ascii"))) flash.set(bytes, at);
  return createHash("sha256").update(flash).digest("hex");
}

export const portInfo = (path, id) => ({ path, vendorId: id.split(":")[0], productId: id.split(":")[1] });

/** Answers usb.js. Gives the ways to run a program on a computer with these ports. */
export async function computer(list, onLines: (lines) => unknown = () => undefined) {
  const socket = join(emptyFolder(), "usb");
  const server = createServer({ allowHalfOpen: true }, async (client) => {
    client.on("error", () => undefined);
    const json = await text(client.iterator({ destroyOnReturn: false }));
    // A program may end before it has asked.
    if (json === "") return void client.end();
    const message = JSON.parse(json);
    if (!message.list) await onLines(message);
    client.end(JSON.stringify(message.list ? list() : null));
  });
  servers.push(server);
  await once(server.listen(socket), "listening");
  const env = {
    ...process.env,
    USB_SOCKET: socket,
    NODE_OPTIONS: `-r ${JSON.stringify(join(__dirname, "usb.js"))}`,
  };
  return {
    node: (...args) => start(process.execPath, args, { env }),
    cli: (...args) => start(process.execPath, [CLI, ...args], { env }),
    /** With a terminal, whose keys are the child's input. */
    terminal: (...args) =>
      start(
        "script",
        ["-qec", [process.execPath, CLI, ...args].map((it) => `'${it}'`).join(" "), "/dev/null"],
        { env },
      ),
  };
}

async function pseudoTerminal() {
  const port = join(emptyFolder(), "ttyUSB0");
  const { child } = start("socat", [`pty,raw,echo=0,link=${port}`, "stdio"]);
  child.stdout.removeAllListeners("data").setEncoding("latin1");
  child.stdin.on("error", () => undefined);
  await until(() => existsSync(port));
  const onBytes = (hear) => child.stdout.on("data", (bytes) => hear(Buffer.from(bytes, "latin1")));
  return { port, onBytes, write: (bytes) => child.stdin.write(bytes), unplug: () => child.kill() };
}

/** A blank board with its real bootloader on avr8js, behind a pseudo-terminal. */
export async function blankBoard(board, usbId, options = {}) {
  const terminal = await pseudoTerminal();
  const args = [
    "-r",
    "sucrase/register/ts",
    resolve("scripts/rig/boot-board.ts"),
    JSON.stringify({ board, ...options }),
  ];
  const { child } = start(process.execPath, args, { stdio: ["pipe", "pipe", "pipe", "ipc"] });
  child.stderr.pipe(process.stderr);
  child.stdin.on("error", () => undefined);
  child.stdout.removeAllListeners("data").setEncoding("latin1");
  child.stdout.on("data", (bytes) => terminal.write(Buffer.from(bytes, "latin1")));
  terminal.onBytes((bytes) => child.stdin.write(bytes));
  const order = async (message = {}) => {
    child.send(message);
    return (await once(child, "message"))[0];
  };
  await order();
  const pc = await computer(
    () => [portInfo(terminal.port, usbId)],
    ({ dtr, baudRate }) => order({ baudRate, reset: dtr || undefined }),
  );
  return { ...pc, ...terminal, order };
}

/**
 * A model of a Leonardo, since no package has its bootloader. It has one port for its program, which is the
 * simulator's Firmata once anything has been written, and another for AVR109.
 */
export async function modelLeonardo() {
  const [program, boot] = [await pseudoTerminal(), await pseudoTerminal()];
  const flash = Buffer.alloc(28_672, 0xff);
  let [inBootloader, address, baud, unread] = [false, 0, 0, Buffer.alloc(0)];

  const DONE = "\r";
  const block = (size) => flash.subarray(address, (address += size));
  const fixed = {
    S: "CATERIN",
    V: "10",
    v: "?",
    p: "S",
    a: "Y",
    b: "Y\x00\x80",
    t: "\x44\x00",
    s: "\x87\x95\x1e",
  };
  const lengthOf = (bytes) =>
    ({ A: 3, T: 2, g: 4, B: 4 + (bytes[1] << 8) + bytes[2] })[String.fromCharCode(bytes[0])] ?? 1;
  function obey(command, bytes) {
    if (command === "g") return block(bytes.readUInt16BE(1)).toString("latin1");
    if (command === "A") address = 2 * bytes.readUInt16BE(1);
    if (command === "B") bytes.copy(block(bytes.readUInt16BE(1)), 0, 4);
    if (command === "E") inBootloader = false;
    return command === "\x1b" ? "" : (fixed[command] ?? ("ABEPLTe".includes(command) ? DONE : "?"));
  }
  boot.onBytes((bytes) => {
    for (
      unread = Buffer.concat([unread, bytes]);
      unread.length > 0 && unread.length >= (lengthOf(unread) || Infinity);
    ) {
      const message = unread.subarray(0, lengthOf(unread));
      unread = unread.subarray(message.length);
      boot.write(Buffer.from(obey(String.fromCharCode(message[0]), message), "latin1"));
    }
  });

  const { cable } = new Simulation({ board: "leonardo" }, 57600);
  servers.push(cable);
  let spokenTo = false;
  cable.on("data", (bytes) => spokenTo && program.write(bytes));
  program.onBytes((bytes) => (spokenTo = flash[0] !== 0xff) && cable.write(bytes));

  const pc = await computer(
    () => [inBootloader ? portInfo(boot.port, "2341:0036") : portInfo(program.port, "2341:8036")],
    ({ dtr, baudRate }) => {
      baud = baudRate ?? baud;
      inBootloader ||= baud === 1200 && dtr === false;
    },
  );
  return { ...pc, bootPort: boot.port, program: () => createHash("sha256").update(flash).digest("hex") };
}
