import { screenOf, screensOf } from "../../lib/cli/screens";
import { sleep } from "../support/bench";

const SIZE = { cols: 8, rows: 2 };

/** Each piece is a chunk of the pipe, or a pause in milliseconds. A screen takes `drawMs` to draw. */
async function screensFor(pieces, drawMs = 0) {
  async function* pipe() {
    for (const piece of pieces) {
      if (typeof piece === "number") await wait(piece);
      else yield piece;
    }
  }
  const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const screens = [];
  await settled(
    (async () => {
      for await (const rows of screensOf(pipe(), SIZE)) await wait(screens.push(rows) && drawMs);
    })(),
  );
  return screens;
}

async function settled(work) {
  let isDone = false;
  const result = work.finally(() => (isDone = true));
  while (!isDone) await sleep(20);
  return result;
}

test.each([
  ["a full row, a colour and a tab", "12345678\n\x1b[1ma\tb\x1b[0m", ["12345678", "a   b"]],
  ["a blank line and a carriage return", "x\n\n10%\r99\n", ["", "99%"]],
  ["a colour code after the last line", "a\nb\n\x1b[0m", ["a", "b"]],
  ["a line that is erased", "Load 99%\r\x1b[KDone", ["Done", ""]],
  ["a line that is erased whole", "Load 99%\x1b[2K\x1b[1GDone", ["Done", ""]],
  ["a colour code across the 2,000th character", `${"-".repeat(1998)}\x1b[31mred`, ["------re", "d"]],
  ["a very long line", `${"-".repeat(80_000)}end`, ["--------", "end"]],
  ["a number whose start has scrolled off", "Kiln 1250 C\nok\n", ["# C", "ok"]],
  ["a number after a line that has scrolled off", "Kiln 125\n0 C\nok\n", ["0 C", "ok"]],
  ["a number after a blank that has scrolled off", "Kiln 12 50 C\nok\n", ["50 C", "ok"]],
  ["a form feed", "one\ntwo\nthree\n\fnew\n", ["new", ""]],
  ["clear", "one\ntwo\nthree\n\x1b[H\x1b[2J\x1b[3Jnew\n", ["new", ""]],
  ["a window's title", "\x1b]0;title\x07text", ["text", ""]],
  ["signs of one cell and of two", "中👩‍🚀e\u0301ガ℃89", ["中👩éｶﾞ°C8", "9"]],
  ["a billion repeats", "a\x1b[999999999b\x1b[999999999Sb", ["ab", ""]],
])("%s", async (_, text, rows) => {
  expect(await settled(screenOf(text, SIZE))).toEqual(rows);
});

test("a pipe may cut a line or a colour code anywhere, and neither half is shown", async () => {
  expect(await screensFor(["T 20\nT 2", 5000, "1\x1b[3", 5000, "1m\n"])).toEqual([
    ["T 20", ""],
    ["T 20", "T 21"],
  ]);
});

test("a progress line shows before it ends", async () => {
  expect((await screensFor(["\r10%", 500, "\r20%", 500, "\r30%"])).map(([top]) => top)).toEqual([
    "10%",
    "20%",
    "30%",
  ]);
});

test("a screen that comes in pieces is shown only whole", async () => {
  const pieces = [1, 2, 3].flatMap((n) => ["\f", 80, `a${n}\n`, 80, `b${n}`, 1500]);
  expect(await screensFor(pieces)).toEqual([1, 2, 3].map((n) => [`a${n}`, `b${n}`]));
});

test.each([
  ["lines", (n) => `${n}\n${n + 1}\n`],
  ["screens", (n) => `\f${n}\n${n + 1}`],
])("of %s that never pause, it shows whole ones from the start, and the last", async (_, textOf) => {
  const text = Array.from({ length: 1000 }, (_, n) => textOf(2 * n)).join("");
  const screens = await screensFor(
    text.match(/[^]{1,37}/g).flatMap((chunk) => [chunk, 5]),
    300,
  );
  expect(screens.map(([top, bottom]) => bottom - top)).toEqual(screens.map(() => 1));
  expect([screens.length > 5, screens[0][0] < 20, screens.at(-1)]).toEqual([true, true, ["1998", "1999"]]);
});
