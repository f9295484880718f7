import type { CharLCD, GraphicLCD160x32 } from "../../api";

/** One stop of a tour. `draw` is called for frame 0, 1, 2 and so on. */
export interface Scene {
  title: string;
  frames: number;
  draw(frame: number): unknown;
}

const wave = (step: number) => 50 + 32 * Math.sin(step / 2.5) + 16 * Math.sin(step / 1.1);

const ROBOT = `
  .......##.......
  .......##.......
  ..############..
  ..#..........#..
  ###..##..##..###
  ###..##..##..###
  ..#..........#..
  ..#..#....#..#..
  ..#...####...#..
  ..#..........#..
  ..############..`;

/** Fits itself to any size, from 8x2 to 40x2. */
export function charTour(lcd: CharLCD): Scene[] {
  const { rows, cols } = lcd;
  const fill = (...lines: string[]) => {
    for (let row = 0; row < rows; row++) lcd.printLine(row, lines[row] ?? "", { align: "center" });
  };
  lcd.useChar("heart");
  const dashboard = (frame: number) => {
    const readings = Array.from({ length: cols }, (_, i) => wave(frame + i));
    const level = Math.round(readings[cols - 1]);
    lcd
      .clear()
      .bar(0, 0, cols - 4, level)
      .printField(0, cols - 4, 4, `${level}%`, { align: "right" });
    if (rows > 1) lcd.sparkline(1, 0, cols, readings, { min: 0, max: 100 });
    if (rows > 2) lcd.printLine(2, "Left 42%  Right 40%").printLine(3, "Battery 7.4 V");
  };
  const countdown = (frame: number) => {
    const time = cols < 16 ? String(12 - (frame >> 2)) : `12:${34 + (frame >> 2)}`;
    lcd.clear().bigDigits(0, 0, time, { rows: rows === 4 ? 4 : 2, width: cols, align: "center" });
  };
  const ticker = "Text that is too long for its row goes round, and the motors never wait for it.";
  return [
    {
      title: "Text and icons",
      frames: 14,
      draw: () => fill("Hello", "robot :heart:", "", `${cols} columns, ${rows} rows`),
    },
    {
      title: "Any text on any ROM",
      frames: 14,
      draw: () => fill("Привет 21°C", "Grüße", "ネコ", "Dzień dobry"),
    },
    { title: "A bar, a field and a sparkline", frames: 20, draw: dashboard },
    ...(rows > 1 ? [{ title: "Big digits", frames: 16, draw: countdown }] : []),
    {
      title: "A marquee",
      frames: 24,
      draw: (frame) => frame > 0 || lcd.clear().marquee(0, ticker, { speed: 6 }),
    },
  ];
}

export function graphicTour(lcd: GraphicLCD160x32): Scene[] {
  const plot = lcd.createPlot(21, 11, 138, 20, { min: 0, max: 100 });
  const live = (frame: number) => {
    if (frame === 0) {
      plot.clear();
      lcd
        .clear()
        .drawBitmap(1, 10, ROBOT)
        .drawText(21, 1, "Three chips, one canvas")
        .drawRect(20, 10, 140, 22);
    }
    // The plot starts full, and then takes a reading a frame.
    for (let step = frame === 0 ? 0 : 137 + frame; step <= 137 + frame; step++) plot.add(wave(step / 5));
  };
  const shapes = (frame: number) => {
    lcd.clear().drawCircle(12, 15, 11).fillTriangle(12, 7, 5, 20, 19, 20).fillRoundRect(30, 2, 58, 28, 6);
    lcd.drawText(59, 9, "Go!", { scale: 2, align: "center", ink: false });
    lcd.drawText(94, 4, "Заряд").drawProgressBar(94, 16, 66, 12, (frame + 1) * 5);
  };
  const log = (frame: number) => {
    if (frame === 0) lcd.clear().logMode();
    if (frame % 3 === 0) lcd.print(`${frame / 3 + 1}. Distance ${Math.round(wave(frame))} cm\n`);
  };
  return [
    { title: "A logo, text across both seams and a live plot", frames: 16, draw: live },
    { title: "Shapes and free text", frames: 20, draw: shapes },
    { title: "A log that scrolls", frames: 21, draw: log },
  ];
}
