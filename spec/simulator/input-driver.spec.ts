import five from "johnny-five";
import { KeypadShield } from "../../lib/api";
import { SimulatorSession } from "../../lib/runner/session";
import { boardWith, sleep } from "../support/bench";

async function sessionWith(make) {
  const { board } = await boardWith();
  const session = new SimulatorSession();
  session.add(board);
  const component = make(board);
  await sleep(100);
  const [id] = session.parts.keys();
  return { session, component, move: (how, holder) => session.move(id, how, holder) };
}

test("a key that is held comes back after another on its pin, and is down until all have let go", async () => {
  const { session, component: keypad, move } = await sessionWith((board) => new KeypadShield({ board }));
  const keyAfter = async (step) => (await step, await sleep(200), keypad.key);
  await move({ key: 0, down: true }, 1);
  expect(await keyAfter(move({ key: 1, down: true }, 1))).toBe("down");
  expect(await keyAfter(move({ key: 1, down: false }, 1))).toBe("up");
  await move({ key: 0, down: true }, 2);
  expect(await keyAfter(session.letGo(2))).toBe("up");
  await move({ key: 0, down: true }, 2);
  expect(await keyAfter(move({ key: 0, down: false }, 2))).toBe("up");
  expect(await keyAfter(session.letGo(1))).toBe(undefined);
});

test("three flips at once are three, and a switch outlasts whoever moved it", async () => {
  const {
    session,
    component: toggle,
    move,
  } = await sessionWith((board) => new five.Switch({ board, pin: 2 }));
  let closings = 0;
  toggle.on("close", () => closings++);
  await Promise.all([1, 2, 3].map(() => move({ flip: true }, 1)));
  session.letGo(1);
  await sleep(200);
  expect([closings, toggle.isClosed]).toEqual([2, true]);
});
