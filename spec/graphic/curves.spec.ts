import { bench, wantedDots } from "../support/bench";

test.each([
  [
    "an ellipse",
    (lcd) => lcd.drawEllipse(5, 2, 5, 2),
    `..#######..
     ##.......##
     #.........#
     ##.......##
     ..#######..`,
  ],
  ["a filled ellipse", (lcd) => lcd.fillEllipse(3, 2, 3, 2), ".#####. ####### ####### ####### .#####."],
  ["an ellipse with no height", (lcd) => lcd.drawEllipse(2, 0, 2, 0), "#####"],
  ["an ellipse with no width", (lcd) => lcd.fillEllipse(0, 1, 0, 1), "# # #"],
  ["a smile", (lcd) => lcd.drawArc(3, 0, 3, 90, 270), "#.....# #.....# .#...#. ..###.."],
  ["an arc over the top", (lcd) => lcd.drawArc(3, 3, 3, 270, 90), "..###.. .#...#. #.....# #.....#"],
  [
    "the same from a negative angle",
    (lcd) => lcd.drawArc(3, 3, 3, -90, 90),
    "..###.. .#...#. #.....# #.....#",
  ],
  ["a quarter of a pie", (lcd) => lcd.fillArc(3, 3, 3, 0, 90), "...## ...### ...#### ...####"],
  ["a whole turn", (lcd) => lcd.fillArc(2, 2, 2, 30, 390), ".###. ##### ##### ##### .###."],
  ["a slice that is thinner than a dot", (lcd) => lcd.fillArc(0, 4, 4, 10, 12), ".# ## # # #"],
  ["an arc that is shorter than a dot", (lcd) => lcd.drawArc(0, 4, 4, 10, 12), ".#"],
  ["no turn", (lcd) => lcd.fillArc(2, 2, 2, 30, 30), "."],
  [
    "a slice that erases",
    (lcd) => lcd.fillCircle(2, 2, 2).fillArc(2, 2, 2, 90, 180, false),
    ".###. ##### ## ## .#",
  ],
  ["a scaled bitmap", (lcd) => lcd.drawBitmap(-1, 0, ["#.", ".#"], { scale: 2 }), "# # .## .##"],
  [
    "a scaled bitmap that inverts",
    (lcd) => lcd.drawLine(0, 0, 2, 0).drawBitmap(0, 0, ["#"], { scale: 2, ink: "invert" }),
    "..# ##",
  ],
  ["a bitmap with a bare ink", (lcd) => lcd.drawLine(0, 0, 2, 0).drawBitmap(0, 0, [".#"], false), "#.#"],
])("%s", async (_, draw, picture) => {
  const { lcd, glass } = await bench("WG16032A");
  await draw(lcd).flush();
  expect(glass).toShowDots(picture);
});

test("arcs that meet leave no gap, wherever they meet", async () => {
  const { lcd } = await bench("WG16032A");
  const circle = wantedDots(lcd.drawCircle(20, 15, 14));
  for (const angle of [-720, 0.1, 45, 77.7, 180, 359])
    expect(
      wantedDots(
        lcd
          .clear()
          .drawArc(20, 15, 14, angle, 100)
          .drawArc(20, 15, 14, 100, angle + 360 * Math.ceil((100 - angle) / 360)),
      ),
    ).toEqual(circle);
});

test.each([
  [(lcd) => lcd.drawEllipse(5, 5, 3), /ry must be/],
  [(lcd) => lcd.fillEllipse(5, 5, -3, 2), /rx must be 0 or more/],
  [(lcd) => lcd.drawArc(5, 5, 3, 90), /two angles, in degrees clockwise/],
  [(lcd) => lcd.drawBitmap(0, 0, ["#"], { scale: 0 }), /scale/],
  [(lcd) => lcd.drawText(0, 0, "a", { font: "big" }), /one of "small", "medium", "cjk", "large", "huge"/],
  [(lcd) => lcd.drawText(0, 0, "a", { width: 0 }), /width/],
])("bad call %# says why, and draws nothing", async (call, message) => {
  const { lcd, glass } = await bench("WG16032A");
  expect(() => call(lcd)).toThrow(message);
  await lcd.flush();
  expect(glass).toShowDots(".");
});
