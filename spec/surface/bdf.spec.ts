import { readFileSync } from "node:fs";
import { loadFont } from "../../lib/api";
import { bench } from "../support/bench";
import { bdf, character, declaring } from "../support/files";

const [LEFT, RIGHT] = ["####....", "....####"];

async function written(text, file, options?) {
  const font = await loadFont(file, options);
  const { lcd, glass, warnings } = await bench("WG16032A");
  await lcd.drawText(0, 0, text, { font }).flush();
  expect(warnings).toEqual([]);
  return glass;
}

describe("encodings", () => {
  test.each([
    ["ibm-437", 0x84, "ä"],
    ["IBM-CP850", 0x9b, "ø"],
    ["ibm-cp866", 0x86, "Ж"],
    ["ISO8859-2", 0xb3, "ł"],
    ["iso8859-7", 0xd9, "Ω"],
    ["ISO8859-15", 0xa4, "€"],
    ["ISO8859-16", 0xaa, "Ș"],
    ["KOI8-U", 0xa7, "ї"],
    ["microsoft-cp1251", 0xc6, "Ж"],
    ["microsoft-ansi", 0x80, "€"],
    ["Paratype-PT154", 0xa3, "Ј"],
    ["apple-roman", 0x8a, "ä"],
    ["tis620.2533-0", 0xa1, "ก"],
    ["viscii1.1-1", 0xaa, "ế"],
    ["JISX0201.1976-0", 0xb1, "ｱ"],
    ["JISX0201.1976-0", 0x5c, "¥"],
    ["JISX0208.1983-0", 0x3441, "漢"],
    ["jisx0212.1990-0", 0x3021, "丂"],
    ["GB2312.1980-0", 0x3a3a, "汉"],
    ["gbk-0", 0x9d68, "漢"],
    ["KSC5601.1987-0", 0x4751, "한"],
    ["microsoft-cp949", 0xc7d1, "한"],
    ["big5.eten-0", 0xba7e, "漢"],
    ["ISO10646-1", 0x1f916, "🤖"],
  ])("in %s, code %i is %s", async (label, code, letter) => {
    const decoy = letter.codePointAt(0) === code ? [] : [character(letter.codePointAt(0), "0F")];
    const glass = await written(letter, bdf([character(code, "F0"), ...decoy], declaring(label)));
    expect(glass).toShowDots(LEFT);
  });

  test("the end of an X11 name tells it, where no property does", async () => {
    const FONT = "-misc-spec-medium-r-normal--1-10-75-75-c-80-koi8-r";
    expect(await written("Ж", bdf([character(0xf6, "F0")], { FONT }))).toShowDots(LEFT);
  });

  test("the option overrules a font that says wrongly", async () => {
    const file = bdf([character(0xc6, "F0")], declaring("ISO8859-1"));
    expect(await written("Ж", file, { encoding: "cp1251" })).toShowDots(LEFT);
  });

  test("Adobe's fonts, and characters with no code, go by their names", async () => {
    const characters = [
      character(0xe8, "F0", { name: "Lslash" }),
      character(-1, "0F", { name: "adieresis" }),
    ];
    expect(await written("Łä", bdf(characters, declaring("Adobe-Standard")))).toShowDots(LEFT + RIGHT);
  });

  test.each(["misc-FontSpecific", "ISO10646-1"])(
    "an icon font that declares %s is addressed by its own codes, controls too",
    async (label) => {
      const characters = [
        character(1, "C0"),
        character(10, "30"),
        character(0x85, "0C"),
        character(0xad, "03"),
      ];
      const glass = await written("\x01\uf00a\x85\xad", bdf(characters, declaring(label)));
      expect(glass).toShowDots("##........##........##........##");
    },
  );
});

test("Unifont's pictures of invisible characters stay invisible", async () => {
  const invisible = [0x1b, 0x85, 0xad, 0x200d, 0xfeff].map((code) => character(code, "FF"));
  const file = bdf([character(65, "F0"), ...invisible], declaring("ISO10646-1"));
  expect(await written("\ufeffA\xad\x1b[31mA\u200d", file)).toShowDots(LEFT + LEFT);
});

test("a long licence may come before STARTFONT", async () => {
  const file = Buffer.concat([Buffer.from("COMMENT free\n".repeat(1000)), bdf([character(65, "F0")])]);
  expect(await written("A", file)).toShowDots(LEFT);
});

describe("a font's own glyph wins", () => {
  test.each([
    ["K and the Kelvin sign", "K", "\u212a"],
    ["omega and the ohm sign", "\u03a9", "\u2126"],
    ["Latin and Cyrillic A", "A", "А"],
    ["a straight and a curly quote", "'", "’"],
    ["a hyphen and a dash", "-", "—"],
    ["A and a full-width A", "A", "Ａ"],
    ["half-width and full-width kana", "ｱ", "ア"],
  ])("%s each have theirs, in either order", async (_, first, second) => {
    const characters = [character(first.codePointAt(0), "F0"), character(second.codePointAt(0), "0F")];
    for (const order of [characters, characters.toReversed()])
      expect(await written(first + second, bdf(order, declaring("ISO10646-1")))).toShowDots(LEFT + RIGHT);
  });

  test("and the look-alike serves where it is the only one", async () => {
    expect(await written("\u03a9", bdf([character(0x2126, "F0")], declaring("ISO10646-1")))).toShowDots(LEFT);
  });
});

describe("metrics", () => {
  test.each([
    ["are both 0", { FONT_ASCENT: 0, FONT_DESCENT: 0 }],
    ["are too small", { FONT_ASCENT: 1, FONT_DESCENT: 0 }],
    ["are absurdly large", { FONT_ASCENT: 400, FONT_DESCENT: 100 }],
    ["are missing", { FONT_ASCENT: undefined, FONT_DESCENT: undefined, FONTBOUNDINGBOX: undefined }],
  ])("come from the glyphs where ascent and descent %s", async (_, header) => {
    const file = bdf([character(65, "F0 90"), character(103, "F0 10", { BBX: "8 2 0 -1" })], header);
    expect(await written("Ag\nA", file)).toShowDots("#### #..#....#### ...........# #### #..#");
  });

  test("stay as stated where only a rare letter sticks out, and its own line grows", async () => {
    const file = bdf([character(65, "F0"), character(0x1fa, "00 10 60 F0")], declaring("ISO10646-1"));
    expect(await written("A\nAǺ\nA", file)).toShowDots("#### ...........# .........## ####....#### ####");
  });

  test("a letter with no width or no box of its own still moves the pen", async () => {
    const characters = [
      character(65, "C0", { DWIDTH: "0 0", BBX: "2 1 0 0" }),
      character(66, "A0", { DWIDTH: undefined, BBX: "3 1 1 0" }),
      character(67, "F0", { BBX: undefined }),
    ];
    expect(await written("ABC", bdf(characters))).toShowDots("##..#.#####");
  });
});

test("ENDFONT may be missing when every character is there, but no character may", async () => {
  const unended = (header?) => bdf([character(65, "F0")], header).subarray(0, -"ENDFONT\n".length);
  expect(await written("A", unended())).toShowDots(LEFT);
  await expect(loadFont(unended({ CHARS: 2 }))).rejects.toThrow(/cut short, after 1 of its 2 characters/);
});

test("a font with neither CHARS nor ENDFONT loads, unless it ends inside a character or before any", async () => {
  const file = readFileSync("fixtures/fonts/no-count.bdf");
  expect(await written("A", file)).toShowDots("#### ####");
  for (const end of [file.indexOf("ENDCHAR"), file.indexOf("STARTCHAR")])
    await expect(loadFont(file.subarray(0, end))).rejects.toThrow(/cut short, after 0 characters/);
});

test("a font that is large enough for another thread comes back whole", async () => {
  const characters = Array.from({ length: 400 }, (_, i) => character(0x4e00 + i, i % 2 ? "0F" : "F0"));
  expect(await written("一丁侏", bdf(characters, declaring("ISO10646-1")))).toShowDots(LEFT + RIGHT + RIGHT);
});

test.each([
  [Buffer.from("\x01fcp"), /a PCF font.*Convert it with pcf2bdf/],
  [Buffer.from("wOF2"), /a web font.*Load the .ttf or .otf/],
  [Buffer.of(0x1f, 0x8b, 8), /packed with gzip. Unpack it first/],
  [Buffer.from('const uint8_t a[] U8G2_FONT_SECTION("a") ='), /u8g2.*Load its BDF/],
  [bdf([character(65, "F0")], { SIZE: "8 75 75 4" }), /with greys.*1 bit a dot/],
  [bdf([character(65, "F0")], declaring("CNS11643-1")), /its encoding is CNS11643-1.*encoding: "own"/],
  [bdf([], { CHARS: 200_001 }), /more than 200,000 characters/],
  [Buffer.alloc(2 ** 25 + 1), /larger than 32 MB/],
])("font %# is refused, with what it is and what to do", (file, message) =>
  expect(loadFont(file)).rejects.toThrow(message),
);

test("an encoding that is misspelt is an error", () =>
  expect(loadFont(bdf([character(65, "F0")]), { encoding: "cp12511" })).rejects.toThrow(
    /"cp12511" is not known/,
  ));
