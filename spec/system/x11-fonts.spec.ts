/** Debian's xfonts-base and xfonts-terminus, through pcf2bdf. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { decodeFont } from "../../lib/surface/files/decode-font";
import { cropped } from "../../lib/surface/fonts/glyphs";
import { unpackFont } from "../../lib/surface/fonts/packed";

const PATHS = new Map(
  execFileSync("dpkg-query", ["--listfiles", "xfonts-base", "xfonts-terminus"], { encoding: "utf8" })
    .split("\n")
    .filter((path) => path.endsWith(".pcf.gz"))
    .map((path) => [basename(path, ".pcf.gz"), path]),
);

function open(name) {
  const file = execFileSync("pcf2bdf", {
    input: gunzipSync(readFileSync(PATHS.get(name))),
    maxBuffer: 2 ** 26,
  });
  return { text: file.toString("latin1"), font: unpackFont(decodeFont(file), (block: Uint8Array) => block) };
}

const pictureOf = (glyph) => glyph && cropped(glyph).bitmap.toRows().join(" ");

/** A code's dots, read straight from the file. */
function pictureAt(text, code) {
  const [, hex] = new RegExp(`^ENCODING ${code}\\n[^]*?^BITMAP\\s+([^]*?)\\s+ENDCHAR`, "m").exec(text);
  const rows = hex.split(/\s+/).map((row) => BigInt(`0x1${row}`).toString(2).slice(1));
  const inked = rows.filter((row) => row.includes("1"));
  const left = Math.min(...inked.map((row) => row.indexOf("1")));
  const right = Math.max(...inked.map((row) => row.lastIndexOf("1")));
  const box = rows.slice(rows.indexOf(inked[0]), rows.lastIndexOf(inked.at(-1)) + 1);
  return box
    .map((row) =>
      row
        .slice(left, right + 1)
        .replace(/0/g, ".")
        .replace(/1/g, "#"),
    )
    .join(" ");
}

test("every font loads, and its letters stay within its line", () => {
  const sticksOut = (name) => {
    const { font } = open(name);
    const glyphs = [..."AgjQ"].flatMap((char) => font.find(char) ?? []).map(cropped);
    return glyphs.some(({ y, bitmap }) => y < 0 || y + bitmap.height > font.height);
  };
  expect([PATHS.size > 600, [...PATHS.keys()].filter(sticksOut)]).toEqual([true, []]);
});

const LETTERS = Array.from({ length: 0xf00 }, (_, code) => String.fromCharCode(code)).filter(
  (char) => /\p{L}/u.test(char) && char.normalize() === char,
);

describe.each([
  ["7x13", /^7x13-/],
  ["ter-u16n_unicode", /^ter-u16n_(?!unicode)/],
])("the one-byte cuts of %s", (whole, cuts) => {
  test.each([...PATHS.keys()].filter((name) => cuts.test(name)))("%s has the same letters", (name) => {
    const [{ font }, { font: unicode }] = [open(name), open(whole)];
    const letters = LETTERS.filter((char) => font.find(char));
    expect(letters.filter((char) => char > "z").length).toBeGreaterThan(25);
    expect(letters.filter((char) => pictureOf(font.find(char)) !== pictureOf(unicode.find(char)))).toEqual(
      [],
    );
  });
});

test.each([
  ["k14", "漢", 0x3441],
  ["jiskan24", "あ", 0x2422],
  ["gb16st", "汉", 0x3a3a],
  ["hanglm16", "한", 0x4751],
  ["12x24rk", "ｱ", 0xb1],
  ["18x18ko", "한", 0xd55c],
  ["cursor", "D", 68],
  ["olgl12", "\uf001", 1],
])("in %s, %s is the glyph with code %i", (name, char, code) => {
  const { text, font } = open(name);
  expect(pictureOf(font.find(char))).toBe(pictureAt(text, code));
});
