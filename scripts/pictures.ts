/** Renders the pictures in docs/images on the simulator. */
import { CharLCD } from "../lib/api";
import { Bitmap } from "../lib/surface/shapes/bitmap";
import { BUILT_IN_FONT, glyphFor } from "../lib/surface/fonts/font";
import { stamp } from "../lib/surface/shapes/shapes";
import { toPng } from "../lib/simulator/modules/png";
import { repertoire } from "../lib/surface/fonts/5x7";
import { graphicPictures } from "./graphic-pictures";
import { manualPictures } from "./manual-pictures";
import { photograph, save } from "./photograph";
import { sketchPictures } from "./sketch-pictures";

function specimen(): Buffer {
  const [chars, cols] = [repertoire(), 40];
  const dots = new Bitmap(cols * 5, Math.ceil(chars.length / cols) * 8);
  chars.forEach((text, i) =>
    dots.draw(stamp(glyphFor({ text }, BUILT_IN_FONT).bitmap, [(i % cols) * 5, Math.floor(i / cols) * 8])),
  );
  return toPng(
    { dots, cell: { width: 5, height: 8 }, colours: { paper: [250, 250, 250], ink: [0, 0, 0] } },
    4,
  );
}

async function main(): Promise<void> {
  await photograph("character", "WH2004A-YYH-CT#", 4, (lcd) => {
    if (!(lcd instanceof CharLCD)) return;
    lcd.useChar("heart").print("Hello, robot! :heart:\nПривет 21°C");
    lcd.bigDigits(2, 0, 42).cursor(2, 9).print("cm ahead").bar(3, 9, 11, 68);
  });
  save("font", specimen());
  sketchPictures();
  await manualPictures();
  await graphicPictures(save);
}

void main();
