import type { RomName } from "../../catalog/part-number";

/**
 * A character ROM, laid out like its datasheet chart. The tables are model-compiled from Winstar's and
 * Hitachi's charts and checked against those of Marlin, RPLCD, luma and lcdproc.
 */
export interface RomChart {
  /** Sixteen codes a row, keyed by the first. "�" is a glyph that no source names. */
  rows: Record<number, string>;
  /** Codes that the sources disagree on. Text is never encoded to them. */
  uncertain: number[];
  /** Further characters that a glyph stands for. */
  also: Record<number, string>;
}

const CHARTS: Record<Exclude<RomName, "A00">, RomChart> = {
  // What all the others agree on.
  ASCII: {
    rows: {
      ...Object.fromEntries([1, 8, 9, 10, 11, 12, 13, 14, 15].map((row) => [row * 16, "�".repeat(16)])),
      0x20: " !\"#$%&'()*+,-./",
      0x30: "0123456789:;<=>?",
      0x40: "@ABCDEFGHIJKLMNO",
      0x50: "PQRSTUVWXYZ[�]^_",
      0x60: "�abcdefghijklmno",
      0x70: "pqrstuvwxyz�����",
    },
    uncertain: [],
    also: {},
  },
  JT: {
    rows: {
      0x20: " !\"#$%&'()*+,-./",
      0x30: "0123456789:;<=>?",
      0x40: "@ABCDEFGHIJKLMNO",
      0x50: "PQRSTUVWXYZ[¥]^_",
      0x60: "`abcdefghijklmno",
      0x70: "pqrstuvwxyz{|}→←",
      0xa0: " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ",
      0xb0: "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
      0xc0: "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
      0xd0: "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
      0xe0: "αäβεμσρg√�jˣ¢Ⱡñö",
      0xf0: "pqθ∞ΩüΣπ�y千万円÷ █",
    },
    uncertain: [],
    // prettier-ignore
    also: {
      0x5c: "￥", 0xa5: "・·", 0xdf: "゜°", 0xe2: "ß", 0xe4: "µ", 0xed: "£", 0xf2: "Θϴ",
      0xf4: "Ω", 0xf6: "∑", 0xff: "■▮",
    },
  },
  CT: {
    rows: {
      0x20: " !\"#$%&'()*+,-./",
      0x30: "0123456789:;<=>?",
      0x40: "@ABCDEFGHIJKLMNO",
      0x50: "PQRSTUVWXYZ[¢]^_",
      0x60: "`abcdefghijklmno",
      0x70: "pqrstuvwxyz���↵�",
      0xa0: "БГЁЖЗИЙЛПУФЧШЪЫЭ",
      0xb0: "ЮЯбвгёжзийклмнпт",
      0xc0: "чшъыьэюя«»„”№¿ƒ£",
      0xd0: "�����×�ⅠⅡ↑↓⇤⇥��·",
      0xe0: "ДЦЩдфцщ´¨˜éçĳ🔔◌○",
      0xf0: "¼⅓½¾���������§¶█",
    },
    uncertain: [0x5c, 0xca],
    // prettier-ignore
    also: {
      0x41: "А", 0x42: "В", 0x43: "С", 0x45: "Е", 0x48: "Н", 0x4b: "К", 0x4d: "М",
      0x4f: "О", 0x50: "Р", 0x54: "Т", 0x58: "Х", 0x61: "а", 0x62: "Ь", 0x63: "с",
      0x65: "е", 0x6f: "о", 0x70: "р", 0x78: "х", 0x79: "у", 0x7e: "↲", 0xa1: "Γ",
      0xa2: "Ë", 0xa8: "Π", 0xaa: "Φ", 0xb5: "ë", 0xff: "■▮",
    },
  },
  ES: {
    rows: {
      0x20: " !\"#$%&'()*+,-./",
      0x30: "0123456789:;<=>?",
      0x40: "@ABCDEFGHIJKLMNO",
      0x50: "PQRSTUVWXYZ[¥]^_",
      0x60: "`abcdefghijklmno",
      0x70: "pqrstuvwxyz{|}→←",
      0x80: "ÛÙÚÜûùúÔÒÓºôòóö¿",
      0x90: "ÊÈÉËêèéëÅÄåâàáä�",
      0xa0: "ªîìíï¡Ññ�������Æ",
      0xb0: "§±ĳ↑↓↵ƒ£⇥⤈⤉⤓¶½⅓¼",
      0xc0: "øĿÐßç�¤⛶µØÿÃ¢ãÕõ",
      0xd0: "˙¨°`´˜÷«»ŀ\\×®©�≡",
      0xe0: "α⅓½¼⅔¾ρg↕⤸j▯�ЯЮШ",
      0xf0: "pqθ∞ΩβΣ�ΦyБⅡйЦъ█",
    },
    // The datasheet's chart identifies this ROM only up to 0xDF.
    uncertain: [0x98, ...Array.from({ length: 32 }, (_, i) => 0xe0 + i)],
    // prettier-ignore
    also: {
      0x9a: "ȧ", 0xb5: "↲", 0xc2: "Đ", 0xc4: "Ç", 0xc8: "μ", 0xd2: "˚", 0xd5: "~",
      0xdf: "Ξ",
    },
  },
  ET: {
    rows: {
      0x10: "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌∼²³",
      0x20: " !\"#$%&'()*+,-./",
      0x30: "0123456789:;<=>?",
      0x40: "@ABCDEFGHIJKLMNO",
      0x50: "PQRSTUVWXYZ[\\]^_",
      0x60: "‘abcdefghijklmno",
      0x70: "pqrstuvwxyz{|}~Δ",
      0x80: "ÇüéâäàåçêëèïîìÄÅ",
      0x90: "ÉæÆôöòûùÿÖÜñÑªº¿",
      0xa0: "áíóú¢£¥₧ƒ¡ÃãÕõØø",
      0xb0: "˙¨°`´½¼×÷≤≥«»≠√‾",
      0xc0: "⌠⌡∞◸↵↑↓→←┌┐└┘·®©",
      0xd0: "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
      0xe0: "βγδεζηθικλμνξπρσ",
      0xf0: "τυχψω▼▶◀🆁↤🅵⇥▯▬🆂🅿",
    },
    uncertain: [0x7f, 0x8f, 0xa7],
    // prettier-ignore
    also: {
      0x14: "⎧", 0x15: "⎩", 0x16: "⎫", 0x17: "⎭", 0x1d: "˷∿", 0xb2: "˚", 0xbf: "¯⁻",
      0xc4: "↲", 0xc5: "⭡", 0xc6: "⭣", 0xc7: "⭢", 0xc8: "⭠", 0xcd: "•⋅●", 0xd5: "◿",
      0xd6: "ϴ", 0xda: "∑", 0xde: "Ω", 0xe0: "ß", 0xea: "µ", 0xf5: "⯆", 0xf6: "⯈",
      0xf7: "⯇", 0xf8: "𝐑", 0xfa: "𝐅", 0xfb: "↦", 0xfc: "☐", 0xfd: "━", 0xfe: "🅂",
      0xff: "🄿",
    },
  },
  // Hitachi's European ROM agrees with none of Winstar's beyond ASCII.
  A02: {
    rows: {
      0x10: "▶◀����●↵↑↓→←≤≥▲▼",
      0x20: " !\"#$%&'()*+,-./",
      0x30: "0123456789:;<=>?",
      0x40: "@ABCDEFGHIJKLMNO",
      0x50: "PQRSTUVWXYZ[\\]^_",
      0x60: "`abcdefghijklmno",
      0x70: "pqrstuvwxyz{|}~�",
      0x80: "БДЖЗИЙЛПУЦЧШЩЪЫЭ",
      0x90: "α♪ΓπΣσ�τ🔔ΘΩδ∞♥ε�",
      0xa0: "�¡¢£¤¥¦§ƒ©ª«ЮЯ®‘",
      0xb0: "°±²³₧µ¶·ω¹º»¼½¾¿",
      0xc0: "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
      0xd0: "ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞß",
      0xe0: "àáâãäåæçèéêëìíîï",
      0xf0: "ðñòóôõö÷øùúûüýþÿ",
    },
    // These are drawn between Ø and Φ, and between ø and φ.
    uncertain: [0xd8, 0xf8],
    also: { 0x17: "↲", 0x62: "Ь" },
  },
};

/** Hitachi's Japanese ROM has the same chart as Winstar's. */
export const ROM_CHARTS: Record<RomName, RomChart> = { ...CHARTS, A00: CHARTS.JT };

/** The WS0010's Russian table, which has Latin letters in the rows that the CT ROM leaves empty. From luma's chart. */
export const OLED_CT: RomChart = {
  ...ROM_CHARTS.CT,
  rows: {
    ...ROM_CHARTS.CT.rows,
    0x10: "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
    0x80: "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
    0x90: "àáâãäåæçèéêëìíîï",
  },
  // These could be the small letters.
  uncertain: [...ROM_CHARTS.CT.uncertain, 0x84, 0x85, 0x86],
};
