import { loadImage } from "../../lib/api";
import { bench, sleep, watchPins } from "../support/bench";
import { gif } from "../support/files";

const STEPS = [["#.."], [".#."], ["..#"]];

async function ready() {
  const rig = await bench("WG16032A");
  await rig.lcd.flush();
  /** The first three dots of the top row, after each of these waits. */
  const watch = async (...waits) => {
    const seen = [];
    for (const ms of waits) seen.push(await sleep(ms).then(() => rig.glass.dots()[0].slice(0, 3)));
    return seen.join(" ");
  };
  return { ...rig, watch };
}

test("bitmaps take turns for ever, each in place of the last, until stop()", async () => {
  const { lcd, watch } = await ready();
  const playback = lcd.play(0, 0, STEPS);
  expect(await watch(50, 100, 100, 100, 100)).toBe("#.. .#. ..# #.. .#.");
  playback.stop();
  await playback.finished;
  expect(await watch(100, 100)).toBe(".#. .#.");
});

test("what a frame has covered comes back, and scale and ink are as in drawBitmap", async () => {
  const { lcd, glass } = await ready();
  lcd.drawLine(0, 0, 3, 0).play(0, 0, [["#."], [".#"]], { scale: 2, ink: "invert", interval: 500 });
  await sleep(250);
  expect(glass).toShowDots("..## ##");
  await sleep(500);
  expect(glass).toShowDots("## ..##");
});

test("each frame of a GIF has its own delay, and none is taken as 100 ms", async () => {
  const { lcd, watch } = await ready();
  const frames = [30, 0, 50].map((delay, i) => ({ rows: STEPS[i][0], delay }));
  lcd.play(0, 0, await loadImage(gif(3, 1, frames, { loop: 0 })));
  expect(await watch(280, 50, 50, 50, 450, 50)).toBe("#.. .#. .#. ..# ..# #..");
});

test.each([
  ["stays", 1, "#.. ##. ###"],
  ["is cleared", 2, "#.. ##. ..#"],
  ["gives way to what was before it", 3, "#.. ##. #.#"],
])("a GIF's frame that %s", async (_, disposal, seen) => {
  const { lcd, watch } = await ready();
  lcd.play(0, 0, await loadImage(gif(3, 1, ["#--", { rows: "-#", disposal }, { rows: "#", x: 2 }])));
  expect(await watch(100, 200, 200)).toBe(seen);
});

test.each([
  ["once, if it says nothing", undefined, {}, 1],
  ["again as often as it says", 2, {}, 3],
  ["once with loop: false", 0, { loop: false }, 1],
  ["twice with loop: 2", undefined, { loop: 2 }, 2],
])("a GIF plays %s, and its last frame stays", async (_, loop, options, rounds) => {
  const { lcd, glass } = await ready();
  const image = await loadImage(gif(2, 1, ["#.", ".#"], { loop }));
  const start = performance.now();
  await lcd.play(0, 0, image, options).finished;
  expect((performance.now() - start) / 400).toBeCloseTo(rounds, 1);
  expect(glass).toShowDots(".#");
});

test("frames that the link cannot carry are skipped, the rest are whole, and it ends on time", async () => {
  const { lcd, glass } = await ready();
  // Every column of frame n has n in binary.
  const frames = Array.from({ length: 100 }, (_, n) =>
    Array.from({ length: 8 }, (_, bit) => (((n + 1) >> bit) & 1 ? "#" : ".").repeat(60)),
  );
  const whole = new Set();
  const look = setInterval(() => {
    const rows = glass.dots().slice(0, 8);
    if (rows.every((row) => row[0] === row[59])) whole.add(rows.map((row) => row[0]).join(""));
  }, 1);
  const start = performance.now();
  await lcd.play(0, 0, frames, { interval: 10, loop: false }).finished;
  clearInterval(look);
  expect(performance.now() - start).toBeLessThan(1200);
  expect([whole.size > 8, whole.size < 30]).toEqual([true, true]);
  expect(glass).toShowDots(frames[99]);
});

test("clear() stops it", async () => {
  const { lcd, watch } = await ready();
  const { finished } = lcd.play(0, 0, STEPS);
  await sleep(150);
  lcd.clear();
  await finished;
  expect(await watch(50, 100, 100)).toBe("... ... ...");
});

test("close() stops it, and nothing more reaches the module", async () => {
  const { lcd, glass, watch } = await ready();
  const { finished } = lcd.play(0, 0, STEPS);
  await sleep(150);
  await Promise.all([lcd.close(), finished]);
  await sleep(50);
  let changes = 0;
  watchPins(glass, () => changes++);
  expect([await watch(100, 100), changes]).toEqual([".#. .#.", 0]);
});

test.each([false, true])(
  "asking again does not hold it at its first frame, with clear(): %s",
  async (clears) => {
    const { lcd, watch } = await ready();
    const draw = () => (clears ? lcd.clear() : lcd).play(0, 0, [["#.."], [".#."], ["..#"]]);
    draw();
    const drawing = setInterval(draw, 30);
    expect(await watch(50, 100, 100, 100)).toBe("#.. .#. ..# #..");
    clearInterval(drawing);
    await sleep(100);
    draw().stop();
    draw();
    expect(await watch(50)).toBe("#..");
  },
);

test("two play side by side, and a new one at the same corner takes over", async () => {
  const { lcd, glass } = await ready();
  const { finished } = lcd.play(0, 0, STEPS);
  lcd.play(0, 1, STEPS);
  await sleep(100);
  lcd.play(0, 0, [["...#"]]);
  await finished;
  await sleep(150);
  expect(glass).toShowDots("...# ..#");
});

test.each([
  ["has ended", (playback) => playback.finished],
  ["was stopped", (playback) => sleep(150).then(playback.stop)],
])("a new one also takes away the last frame of one that %s", async (_, end) => {
  const { lcd, watch } = await ready();
  await end(lcd.play(0, 0, STEPS, { loop: false }));
  lcd.play(0, 0, STEPS);
  expect(await watch(50, 100, 100)).toBe("#.. .#. ..#");
});

test.each([
  ["over that frame", (lcd) => lcd.drawLine(0, 0, 2, 0), "### #"],
  ["after clear()", (lcd) => lcd.clear().drawBitmap(0, 0, ["#.#"]), "#.# #"],
])("but not what the sketch has drawn %s", async (_, draw, picture) => {
  const { lcd, glass } = await ready();
  await lcd.play(0, 0, [["#.#"]], { loop: false }).finished;
  await draw(lcd).play(0, 0, [[".", "#"]], { loop: false }).finished;
  expect(glass).toShowDots(picture);
});

test.each([
  [["#.", ".#"], {}, /takes a list of bitmaps, such as/],
  [[], {}, /takes a list of bitmaps/],
  ["cat.gif", {}, /await loadImage/],
  [[["#"], ["x"]], {}, /Row 1 of the bitmap/],
  [STEPS, { interval: 0 }, /interval/],
  [STEPS, { loop: 0 }, /loop.*false once/],
  [STEPS, { fit: true }, /fit only for images/],
  [[{ width: 1, height: 1, data: [0, 0, 0, 255] }], { fit: { width: "a", height: 1 } }, /fit.width/],
  [STEPS, { intervall: 5 }, /interval/],
])("bad call %# says why, and draws nothing", async (frames, options, message) => {
  const { lcd, watch } = await ready();
  expect(() => lcd.play(0, 0, frames, options)).toThrow(message);
  expect(await watch(50)).toBe("...");
});
