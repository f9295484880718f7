/**
 * Chooses and places a text's glyphs, by HarfBuzz. Its C functions are called directly, since the wrapper in
 * harfbuzzjs is an ES module with a top-level await, which a sketch can neither require nor bundle.
 */

type Library = Record<
  `hb_${string}` | "malloc" | "free" | "__wasm_call_ctors",
  (...args: number[]) => number
> & {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
};

/** Node has this global, but its types come only with a browser's. */
declare const WebAssembly: {
  instantiate(bytes: Uint8Array, imports: object): Promise<{ instance: { exports: Library } }>;
};

const HB_MEMORY_MODE_WRITABLE = 2;
const HB_DIRECTION = { ltr: 4, rtl: 5 };
const HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES = 8;

/** The 32-bit fields of an hb_glyph_info_t, and also of an hb_glyph_position_t. */
const FIELDS = 5;
const PAGE = 65536;

/** Lengths are in 64ths of a dot. */
const DOT = 64;

/** Its lengths are in dots, with fractions. */
export interface ShapedGlyph {
  index: number;
  /** Where in the text its characters start. A letter and its marks share that. */
  cluster: number;
  x: number;
  /** Upwards. */
  y: number;
  advance: number;
  /** What its neighbours have added to its advance. */
  kerning: number;
}

export interface Shaper {
  /** The index of a code point's glyph, or 0 if the font has none. */
  indexOf(code: number): number;
  /** The glyphs of a text in one script, from left to right. */
  shape(text: string, rightToLeft: boolean): ShapedGlyph[];
}

export async function openShaper(bytes: Uint8Array, size: number): Promise<Shaper> {
  const hb = await instantiate();
  const [result, file] = [hb.malloc(4), hb.malloc(bytes.length)];
  new Uint8Array(hb.memory.buffer).set(bytes, file);
  const face = hb.hb_face_create(hb.hb_blob_create(file, bytes.length, HB_MEMORY_MODE_WRITABLE, 0, 0), 0);
  const characters = hb.hb_set_create();
  hb.hb_face_collect_unicodes(face, characters);
  if (hb.hb_set_get_population(characters) === 0)
    throw new Error("it has no characters with a code in Unicode");
  const [font, buffer] = [hb.hb_font_create(face), hb.hb_buffer_create()];
  hb.hb_font_set_scale(font, size * DOT, size * DOT);
  hb.hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
  // A copy, since the memory moves when it grows.
  const read = (address: number, count: number) => new Int32Array(hb.memory.buffer, address, count).slice();

  return {
    indexOf: (code) => (hb.hb_font_get_nominal_glyph(font, code, result) ? read(result, 1)[0] : 0),
    shape(text, rightToLeft) {
      const address = hb.malloc(text.length * 2);
      Buffer.from(hb.memory.buffer).write(text, address, "utf16le");
      hb.hb_buffer_clear_contents(buffer);
      hb.hb_buffer_add_utf16(buffer, address, text.length, 0, text.length);
      hb.free(address);
      hb.hb_buffer_set_direction(buffer, rightToLeft ? HB_DIRECTION.rtl : HB_DIRECTION.ltr);
      hb.hb_buffer_guess_segment_properties(buffer);
      hb.hb_shape(font, buffer, 0, 0);
      const length = hb.hb_buffer_get_length(buffer);
      const infos = read(hb.hb_buffer_get_glyph_infos(buffer, 0), length * FIELDS);
      const positions = read(hb.hb_buffer_get_glyph_positions(buffer, 0), length * FIELDS);
      return Array.from({ length }, (_, i) => {
        const [index, , cluster] = infos.subarray(i * FIELDS);
        const [advance, , x, y] = positions.subarray(i * FIELDS);
        const kerning = advance - hb.hb_font_get_glyph_h_advance(font, index);
        return { index, cluster, x: x / DOT, y: y / DOT, advance: advance / DOT, kerning: kerning / DOT };
      });
    },
  };
}

async function instantiate(): Promise<Library> {
  const abort = () => {
    throw new Error("it is a damaged TrueType or OpenType font");
  };
  const grow = (bytes: number) => {
    hb.memory.grow(Math.ceil((bytes - hb.memory.buffer.byteLength) / PAGE));
    return true;
  };
  const { instance } = await WebAssembly.instantiate(Buffer.from(require("#harfbuzz") as string, "base64"), {
    env: {
      emscripten_resize_heap: grow,
      _abort_js: abort,
      _setitimer_js: abort,
      _emscripten_runtime_keepalive_clear: abort,
    },
    wasi_snapshot_preview1: { proc_exit: abort },
  });
  const hb = instance.exports;
  hb.__wasm_call_ctors();
  return hb;
}
