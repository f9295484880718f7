import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { encode } from "jpeg-js";
import { emptyFolder, run, sketchFile } from "./processes";

const load = (path) =>
  run(process.execPath, [
    sketchFile(`const { loadImage } = require("johnny-five-winstar");
      let ticks = 0;
      setInterval(() => ticks++, 1).unref();
      loadImage(${JSON.stringify(path)}).then(
        ({ width, height, data }) => console.log(width, height, data[0] < 20, data.at(-2) > 235, ticks > 50),
        (error) => console.log(error.message),
      );`),
  ]);

test("a phone's photo is decoded while timers go on, and a damaged one names itself", async () => {
  const [width, height] = [4032, 3024];
  const { data } = encode(
    { width, height, data: Buffer.alloc(width * height * 4).fill(255, width * height * 2) },
    50,
  );
  const [whole, cut] = ["whole.jpg", "cut.jpg"].map((name) => join(emptyFolder(), name));
  writeFileSync(whole, data);
  writeFileSync(cut, data.subarray(0, 2000));
  expect((await load(whole)).stdout).toBe("4032 3024 true true true\n");
  expect((await load(cut)).stdout).toMatch(/cut.jpg" cannot be loaded: it is a damaged JPEG/);
});
