/**
 * Converts the built-in fonts into lib/surface/fonts/data, and copies their licences into licenses/. It needs
 * Debian's pcf2bdf, xfonts-base, fonts-spleen and xfonts-efont-unicode.
 */
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { deflateRawSync, gunzipSync } from "node:zlib";
import { decodeFont } from "../lib/surface/files/decode-font";
import type { Glyph } from "../lib/surface/fonts/font";
import { cropped } from "../lib/surface/fonts/glyphs";
import { packBlocks, type RawGlyph, type StoredFont, unpackFont } from "../lib/surface/fonts/packed";

/** Hebrew, Arabic and the Indic scripts are left out: set letter by letter from the left, they would read wrongly. */
const SCRIPTS =
  "Latin Greek Cyrillic Armenian Georgian Han Hiragana Katakana Hangul Bopomofo Common Inherited";
const SHOWN = new RegExp(`[${SCRIPTS.replace(/(\w+) ?/g, "\\p{sc=$1}")}]`, "u");
const HALF_WIDTH_KANA = /[\uff61-\uff9f]/;

const FONTS = {
  small: { file: "4x6", credit: "misc-fixed" },
  medium: { file: "7x13", credit: "misc-fixed" },
  large: { file: "10x20", credit: "misc-fixed" },
  cjk: { file: "b16", credit: "efont" },
  spare: { file: "h24", credit: "efont" },
  huge: { file: "spleen-16x32", credit: "spleen" },
};

const read = (path: string) => (path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path));
const doc = (path: string) => read(`/usr/share/doc/${path}`).toString("latin1");

/** The licence of a package's upstream files, without that of Debian's packaging. */
const upstream = (name: string) => doc(`${name}/copyright`).replace(/Files: debian\/\*\n(.+\n)+/, "");

const LICENCES = {
  "misc-fixed": () =>
    "The misc-fixed fonts of the X Window System, extended to Unicode by Markus Kuhn and others.\n\n" +
    `${/font-misc-misc\/COPYING:\n.*/.exec(doc("xfonts-base/copyright"))?.[0]}\n`,
  spleen: () => upstream("fonts-spleen"),
  efont: () =>
    [
      upstream("xfonts-efont-unicode"),
      ...["README.gz", "README.baekmuk"].map((it) => doc(`xfonts-efont-unicode/${it}`)),
    ].join("\n\n"),
};

function open(file: string) {
  const pcf = read(`/usr/share/fonts/X11/misc/${file}.pcf.gz`);
  return unpackFont(
    decodeFont(execFileSync("pcf2bdf", { input: pcf, maxBuffer: 2 ** 26 })),
    (block) => block,
  );
}

function raw({ bitmap, ...place }: Glyph): RawGlyph {
  const { width, height } = bitmap;
  const stride = Math.ceil(width / 8);
  const rows = new Uint8Array(stride * height);
  bitmap.forEachOn((x, y) => (rows[y * stride + (x >> 3)] |= 0x80 >> (x & 7)));
  return { ...place, width, height, rows };
}

function convert(name: string, file: string): StoredFont {
  const font = open(file);
  // Some of these fonts state a baseline below their letters' own.
  const capital = cropped(font.find("H") as Glyph);
  const ascent = capital.y + capital.bitmap.height;
  const glyphs: [number, RawGlyph][] = [];
  for (let code = 0x20; code < 0xfffd; code++) {
    const char = String.fromCharCode(code);
    if (!SHOWN.test(char) || /\p{C}/u.test(char) || (name !== "cjk" && HALF_WIDTH_KANA.test(char))) continue;
    const glyph = font.find(char);
    // A font may fill the places of letters that it lacks with blanks.
    if (glyph && (cropped(glyph).bitmap.width > 0 || /[\p{Zs}\u2800]/u.test(char)))
      glyphs.push([code, raw(glyph)]);
  }
  if (name === "huge") glyphs.push(...marksFor(ascent));
  const blocks = Object.entries(packBlocks(glyphs)).map(([block, bytes = Buffer.of()]) => [
    block,
    deflateRawSync(bytes, { level: 9 }).toString("base64"),
  ]);
  return {
    height: font.height,
    ascent,
    symbolic: false,
    blocks: Object.fromEntries(blocks) as StoredFont["blocks"],
  };
}

/** Spleen has no combining marks. With those of efont's 24, Vietnamese is put together in Spleen's own letters. */
function marksFor(ascent: number): [number, RawGlyph][] {
  const font = open(FONTS.spare.file);
  return [0x300, 0x301, 0x302, 0x303, 0x306, 0x309, 0x31b, 0x323].map((code) => {
    const mark = cropped(font.find(String.fromCharCode(code)) as Glyph);
    return [code, raw({ ...mark, y: code === 0x323 ? ascent + 2 : mark.y })];
  });
}

for (const folder of ["lib/surface/fonts/data", "licenses"]) mkdirSync(folder, { recursive: true });
for (const [name, text] of Object.entries(LICENCES)) writeFileSync(`licenses/${name}.txt`, text(), "latin1");
for (const [name, { file, credit }] of Object.entries(FONTS)) {
  const licences = name === "huge" ? "licenses/spleen.txt and efont.txt" : `licenses/${credit}.txt`;
  writeFileSync(
    `lib/surface/fonts/data/${name}.ts`,
    `/*! Made by \`npm run fonts\` from ${file} of the ${credit} fonts. See ${licences}. */\n` +
      `import type { StoredFont } from "../packed";\n\n` +
      `// prettier-ignore\nexport const FONT: StoredFont = ${JSON.stringify(convert(name, file), null, 2)};\n`,
  );
}
