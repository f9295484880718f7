import { loadImage } from "../../lib/api";
import { rowsOf } from "../support/files";

const PICTURE = ["##.......#", "#.#.....#."];
const MSB = "0xc0, 0x40, 0xa0, 0x80";
const LSB = "0x03, 0x02, 0x05, 0x01";
const COLUMNS = "3, 1, 2, 0, 0, 0, 0, 0, 2, 1";

const load = (source, options?) => loadImage(Buffer.from(source), options);

test.each([
  [
    "Adafruit's example",
    `#define LOGO_HEIGHT 2\n#define LOGO_WIDTH 10\nstatic const unsigned char PROGMEM logo_bmp[] =
     { 0b11000000, 0b01000000,\n 0b10100000, 0b10000000 };`,
  ],
  [
    "Adafruit's older example",
    `#define LOGO16_GLCD_HEIGHT 2\n#define LOGO16_GLCD_WIDTH  10
     static const unsigned char PROGMEM logo16_glcd_bmp[] = { B11000000, B01000000, B10100000, B10000000 };`,
  ],
  [
    "Adafruit's splash screen",
    `#define splash1_width 10\n#define splash1_height 2\nconst uint8_t PROGMEM splash1_data[] = { ${MSB} };`,
  ],
  [
    "image2cpp's Arduino code",
    `// 'logo', 10x2px\nconst unsigned char epd_bitmap_logo [] PROGMEM = {\n\t${MSB}\n};
     // Array of all bitmaps for convenience. (Total bytes used to store images in PROGMEM = 32)
     const int epd_bitmap_allArray_LEN = 1;
     const unsigned char* epd_bitmap_allArray[1] = {\n\tepd_bitmap_logo\n};`,
  ],
  ["image2cpp's plain bytes", `// 'logo', 10x2px\n${MSB}`],
  [
    "constants and casts",
    `const int logoWidth = 10;\nconst int logoHeight = 2;
     const byte logo[4] PROGMEM = { (byte)192, 64u, 0XA0, 0200, };`,
  ],
  [
    "a whole sketch for Adafruit GFX",
    `const int pins[] = { 2, 3 };\nconst uint8_t logo[] PROGMEM = { ${MSB} };
     void setup() { display.drawBitmap(0, 0, logo, 10, 2, WHITE); }`,
  ],
  [
    "a whole sketch for u8g2",
    `static const unsigned char logo[] U8X8_PROGMEM = { ${LSB} };\nvoid loop() { u8g2.drawXBMP(0, 0, 10, 2, logo); }`,
  ],
  [
    "an XBM that was pasted into a sketch",
    `#define logo_width 10\n#define logo_height 2\nstatic const unsigned char logo_bits[] PROGMEM = { ${LSB} };`,
  ],
  ["X10's XBM", "#define a_width 10\n#define a_height 2\nstatic short a_bits[] = { 0x0203, 0x0105 };"],
])("%s needs no options", async (_, source) => expect(rowsOf(await load(source))).toEqual(PICTURE));

test.each([
  ["the size", `const uint8_t logo_bmp[] = { ${MSB} };`, /\{ width: 16, height: 16 \}/, { width: 10 }],
  ["the bit order", `// 10x2\nuint8_t logo[] = { ${LSB} };`, /bitOrder: "msb".*"lsb"/, { bitOrder: "lsb" }],
  ["a column order", `// 'logo', 10x2px\n${COLUMNS}`, /bitOrder: "vertical"/, { bitOrder: "vertical" }],
  [
    "the array",
    `// 'a', 8x1px\nconst char a[] PROGMEM = { 1 };\n// 'b', 10x2px\nconst char b[] PROGMEM = { ${MSB} };`,
    /Choose from a, b, as in loadImage\(file, \{ name: "a" \}\)/,
    { name: "b" },
  ],
])(
  "where %s cannot be told, the error names the option that settles it",
  async (_, source, message, options) => {
    await expect(load(source)).rejects.toThrow(message);
    expect(rowsOf(await load(source, options))).toEqual(PICTURE);
  },
);

test("an array of arrays is the frames of an animation", async () => {
  const image = await load(
    "#define FRAME_WIDTH (8)\n#define FRAME_HEIGHT (1)\nconst byte PROGMEM frames[][1] = { {192}, {3} };",
  );
  expect(image.animation["frames"].map(({ data }) => rowsOf({ ...image, data }))).toEqual([
    ["##......"],
    ["......##"],
  ]);
});

test.each([
  [
    "// 'a', 2x2px\nconst uint16_t a[] PROGMEM = { 0xffff, 0, 0xf800, 0 };",
    /colours or greys.*1 bit a pixel/,
  ],
  ["// 'a', 16x2px\nconst char a[] PROGMEM = { 1, 2, 3 };", /ends after 3 of its 4 numbers/],
  ["// 'a', 8x2px\nconst char a[] PROGMEM = { 1, 0x1ff };", /"0x1ff" is not a number of 8 bits/],
  ["const uint8_t aBitmaps[] = { 1 };\nconst GFXglyph aGlyphs[] = { { 0 } };", /a font for Adafruit GFX/],
])("C source %# is refused with its cause", (source, message) =>
  expect(load(source)).rejects.toThrow(message),
);
