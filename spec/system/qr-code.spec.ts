import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PNG } from "pngjs";
import QRCode from "qrcode";
import { snippetsOf } from "../../scripts/manual";
import { cli, sketchFile } from "./processes";

test("the guide's QR code has every square, dark on a light ground with a margin", async () => {
  const { code } = snippetsOf("docs/guides/graphics.md").find(({ picture }) => picture === "graphic-qr");
  const sketch = sketchFile(code);
  const path = join(dirname(sketch), "glass.png");
  await cli(["simulate", sketch, "--seconds", "3", "--png", path]);
  const { width, data } = PNG.sync.read(readFileSync(path));
  // The picture has five dots of bezel and bare glass on each side.
  const pixels = width / (128 + 10);
  const isDark = (x, y) => data[((y + 5) * width + x + 5) * pixels * 4] < 128;
  const { modules } = QRCode.create("https://johnny-five.io");
  const isSquare = (at) => at >= 0 && at < modules.size;
  const rows = (dot) =>
    Array.from({ length: 62 }, (_, y) => Array.from({ length: 62 }, (_, x) => ".#"[+dot(x, y)]).join(""));
  expect(rows((x, y) => isDark(x, y + 1))).toEqual(
    rows((x, y) => {
      const [row, col] = [y, x].map((dot) => Math.floor(dot / 2) - 3);
      return isSquare(row) && isSquare(col) && modules.get(row, col);
    }),
  );
});
