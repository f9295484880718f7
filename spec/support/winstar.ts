import { once } from "node:events";
import { Simulation } from "../../lib/simulator/simulation";
import { firmwareFiles } from "../../lib/cli/firmware";
import { packetOf, QUERY, replyReader } from "../../lib/bus/winstar/protocol";
import { emulatedUno, hostFor } from "../../scripts/rig/real-firmware";
import { sleep, world } from "./bench";

/** The simulator's model in `npm test`, and the compiled firmware in `npm run test:system`. */
export const WINSTAR = { firmware: globalThis.FIRMWARE ?? "model" };

/** A board that no program has connected to. `hex` is another build of the firmware. */
export function bareBoard({ firmware, hex } = WINSTAR) {
  const simulation = firmware === "model" && new Simulation({ firmware: "winstar" }, 57_600);
  const rig = simulation
    ? { cable: simulation.cable, breadboard: simulation.breadboard, reset: () => simulation.reset() }
    : emulatedUno(world.clock, { firmware, hex });
  world.rigs.push(rig);
  return rig;
}

/** The same, once it has greeted. */
export async function startedBoard(link) {
  const rig = bareBoard(link);
  await once(rig.cable, "data");
  await sleep(30);
  return rig;
}

/** A board behind a USB adapter that makes `adapter(baudRate)` of each rate that it is asked for. */
export async function behindAdapter(adapter) {
  const rig = bareBoard();
  rig.cable.adapter = adapter;
  const [board, warnings] = [await hostFor(rig), []];
  board.on("warn", ({ message }) => warnings.push(message));
  return { ...rig, board, warnings };
}

/** Each rate that a link can have, with an adapter that leaves it there. */
export const RATES = [57_600, 115_200, 250_000];
export const atRate = (highest) => behindAdapter((baudRate) => (baudRate <= highest ? baudRate : undefined));

/**
 * Puts noise on the cable, until the function that it returns is called. `change` gets each byte on its way to the
 * board and its number, and gives the byte that arrives, or nothing.
 */
export function damage({ toBoard }, change) {
  let count = 0;
  toBoard.push = ({ byte, at }) => {
    const arrives = change(byte, count++);
    return arrives === undefined ? 0 : Array.prototype.push.call(toBoard, { byte: arrives, at });
  };
  return () => delete toBoard.push;
}

/** The same for the bytes that the board sends. Here `change` may also give a list of bytes. */
export function damageReplies(cable, change) {
  const reply = cable.reply.bind(cable);
  let count = 0;
  cable.reply = (byte, at) => [change(byte, count++) ?? []].flat().reduce((_, each) => reply(each, at), at);
  return () => delete cable.reply;
}

/** Talks to the extension with no display between. Each call resolves with the reply. */
export function speakerOn({ cable }) {
  let [last, expected] = [undefined, 0];
  cable.on(
    "data",
    replyReader((reply) => (last = reply)),
  );
  const say = async (bytes) => {
    last = undefined;
    cable.write(Buffer.from(bytes));
    for (let ms = 0; !last; ms++, await sleep(1))
      if (ms > 5000) throw new Error("The board does not answer.");
    ({ expected } = last);
    return last;
  };
  return { say, query: () => say(QUERY), send: (commands) => say(packetOf(expected, commands)) };
}

/** The firmware's files, with a text replaced in some: `{ name: [text, replacement, …] }`. */
export function edited(changes, files = firmwareFiles()) {
  const result = { ...files };
  for (const [name, texts] of Object.entries(changes)) {
    for (let i = 0; i < texts.length; i += 2) {
      expect(result[name]).toContain(texts[i]);
      result[name] = result[name].replace(texts[i], texts[i + 1]);
    }
  }
  return result;
}

/** The frequency of an emulated board's CL over the next 100 ms. */
export async function clockHz({ chip }) {
  const edges = [];
  chip().ports.onClEdge = (at) => edges.push(at);
  await sleep(100);
  return edges.length > 1 ? (500 * (edges.length - 1)) / (edges.at(-1) - edges[0]) : 0;
}
