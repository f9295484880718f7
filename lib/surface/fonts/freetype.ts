/**
 * Turns outlines into dots, by FreeType. Outlines that are merely filled lose strokes below 14 dots, and the hinters
 * that are written in JavaScript leave blots. lv_font_conv has a build for WebAssembly that draws a glyph by its index,
 * as shaping needs.
 */
import type { Glyph } from "./font";
import { unpackGlyph } from "./packed";

/** Its constants are FreeType's own, and the offsets of fields in FreeType's structures. */
type Library = Record<`OFFSET_${string}` | `FT_${string}`, number> &
  Record<`_${string}`, (...args: number[]) => number> & {
    HEAPU8: Uint8Array;
    getValue(address: number, type: "i8" | "i16" | "i32"): number;
  };

const FT_LOAD_NO_BITMAP = 8;

/** Lengths are in 64ths of a dot. */
const DOT = 64;

/** In times the font's size. A few Arabic ligatures are ten wide, and anything far larger is damage. */
const LARGEST = { width: 16, height: 4 };

export interface Rasterizer {
  ascent: number;
  descent: number;
  /** A glyph that is damaged gives nothing. */
  draw: (index: number) => Glyph | undefined;
}

/** Each font has an instance of its own, so its memory is freed with it, and a damaged one harms no other. */
export async function openRasterizer(bytes: Uint8Array, size: number): Promise<Rasterizer> {
  const ft = await (require("lv_font_conv/lib/freetype/build/ft_render") as () => Promise<Library>)();
  ft._init_constants();
  const [result, file] = [ft._malloc(4), ft._malloc(bytes.length)];
  ft.HEAPU8.set(bytes, file);
  ft._FT_Init_FreeType(result);
  if (ft._FT_New_Memory_Face(ft.getValue(result, "i32"), file, bytes.length, 0, result) !== 0)
    throw new Error("it is a damaged TrueType or OpenType font");
  const face = ft.getValue(result, "i32");
  const metric = (name: string) => ft.getValue(face + ft[`OFFSET_FACE_${name}`], "i16");
  if (!(metric("UNITS_PER_EM") > 0) || ft._FT_Set_Pixel_Sizes(face, 0, size) !== 0)
    throw new Error("it has no outlines to draw, as is usual for a font of colour emoji");
  const rows = (units: number) =>
    Math.max(0, Math.min(2 * size, Math.ceil((units * size) / metric("UNITS_PER_EM"))));
  const ascent = rows(metric("ASCENDER")) || size;

  const slot = ft.getValue(face + ft.OFFSET_FACE_GLYPH, "i32");
  const field = (name: string) => ft.getValue(slot + ft[`OFFSET_GLYPH_${name}`], "i32");
  // Hinting for one bit a dot gives all strokes one width, which hinting for greys does not.
  const render = (index: number, flags: number) =>
    ft._FT_Load_Glyph(face, index, ft.FT_LOAD_TARGET_MONO | flags) === 0 &&
    field("METRICS_WIDTH") <= LARGEST.width * size * DOT &&
    field("METRICS_HEIGHT") <= LARGEST.height * size * DOT &&
    ft._FT_Render_Glyph(slot, ft.FT_RENDER_MODE_MONO) === 0 &&
    ft.getValue(slot + ft.OFFSET_GLYPH_BITMAP_PIXEL_MODE, "i8") === ft.FT_PIXEL_MODE_MONO;

  const draw = (index: number) => {
    // A font may hold a ready bitmap for this size, which is the best unless it has greys.
    if (!render(index, 0) && !render(index, FT_LOAD_NO_BITMAP)) return undefined;
    const glyph = {
      advance: Math.round(field("ADVANCE_X") / DOT),
      x: field("BITMAP_LEFT"),
      y: ascent - field("BITMAP_TOP"),
      width: field("BITMAP_WIDTH"),
      height: field("BITMAP_ROWS"),
      rows: ft.HEAPU8.subarray(field("BITMAP_BUFFER")),
    };
    const isNear = Math.max(Math.abs(glyph.x), Math.abs(glyph.y)) <= LARGEST.width * size;
    return isNear ? unpackGlyph(glyph, field("BITMAP_PITCH")) : undefined;
  };
  return { ascent, descent: rows(-metric("DESCENDER")), draw };
}
