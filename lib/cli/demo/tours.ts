import type { CharLCD, GraphicLCD } from "../../api";

/** One part of a tour. `draw` is called for frame 0, 1, 2 and so on. */
export interface Slide {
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

/** Fits itself to any size, from 8x2 to 40x2. No slide needs more than the eight glyph slots, so any ROM will do. */
export function charTour(lcd: CharLCD): Slide[] {
  const { rows, cols } = lcd;
  const fill = (...lines: string[]) => {
    for (let row = 0; row < rows; row++) lcd.printLine(row, lines[row] ?? "", { align: "center" });
  };
  const greet = (...lines: string[]) => fill(...(rows > 2 ? ["", ...lines] : lines));
  lcd.useChar("heart");
  const dashboard = (frame: number) => {
    // Without the lowest of the sparkline's heights, a slot is left for the end of the bar.
    const readings = Array.from({ length: cols }, (_, i) => 20 + 0.8 * wave(frame + i));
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
    { title: "Any text on any ROM", frames: 10, draw: () => greet("Привет 21°C", "Grüße") },
    { title: "Japanese and Polish too", frames: 10, draw: () => greet("ネコ", "Dzień dobry") },
    { title: "A bar, a field and a sparkline", frames: 20, draw: dashboard },
    ...(rows > 1 ? [{ title: "Big digits", frames: 16, draw: countdown }] : []),
    {
      title: "A marquee",
      frames: 24,
      draw: (frame) => frame > 0 || lcd.clear().marquee(0, ticker, { speed: 6 }),
    },
  ];
}

/** Fits itself to any size, from 100x16 to 160x32 and 128x64. */
export function graphicTour(lcd: GraphicLCD): Slide[] {
  const { width, height, cols } = lcd;
  // On a low glass the plot takes the title's row too.
  const top = height > 16 ? 10 : 0;
  const steps = width - 22;
  const plot = lcd.createPlot(21, top + 1, steps, height - top - 2, { min: 0, max: 100 });
  const live = (frame: number) => {
    if (frame === 0) {
      plot.clear();
      lcd
        .clear()
        .drawBitmap(1, (height - 12) / 2, ROBOT)
        .drawRect(20, top, steps + 2, height - top);
      if (top > 0) lcd.drawText(21, 1, `${width}x${height} dots`);
    }
    // The plot starts full, and then takes a reading a frame.
    for (let step = frame === 0 ? 0 : steps - 1 + frame; step < steps + frame; step++)
      plot.add(wave(step / 5));
  };
  const log = (frame: number) => {
    const reading = `${Math.round(wave(frame))} cm`;
    if (frame === 0) lcd.clear().logMode();
    if (frame % 2 === 0) lcd.print(`${cols < 18 ? "" : `${frame / 2 + 1}. Distance `}${reading}\n`);
  };
  return [
    { title: "A logo and a live plot", frames: 16, draw: live },
    { title: "Shapes and free text", frames: 20, draw: (frame) => drawShapes(lcd, (frame + 1) * 5) },
    { title: "A log that scrolls", frames: 22, draw: log },
  ];
}

/** A sign, a button and a gauge. The gauge goes below the others on a tall glass, and a narrow one has no sign. */
function drawShapes(lcd: GraphicLCD, percent: number): void {
  const { width, height } = lcd;
  const scale = height > 16 ? 2 : 1;
  const [size, tall] = [14 * scale, height > 32];
  const [radius, middle] = [size / 2 - scale, size / 2 + scale];
  const left = tall || width >= 160 || scale === 1 ? size + 2 : 0;
  const button = tall ? width - left : 26 * scale;
  lcd.clear();
  if (left > 0) {
    const [x, half] = [radius, 3.5 * scale];
    lcd
      .drawCircle(x, middle, radius)
      .fillTriangle(x, middle - 4 * scale, x - half, middle + 2.5 * scale, x + half, middle + 2.5 * scale);
  }
  lcd.fillRoundRect(left, scale, button, size, 3 * scale);
  lcd.drawText(left + button / 2, 4.5 * scale, "Go!", { scale, align: "center", ink: false });
  const [x, y] = tall ? [0, 32] : [left + button + 4, 0];
  if (scale > 1) lcd.drawText(x, y + 4, "Заряд").drawProgressBar(x, y + 16, width - x, 12, percent);
  else lcd.drawProgressBar(x, 3, width - x, 10, percent);
}
