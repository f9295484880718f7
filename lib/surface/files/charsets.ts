/** From a font's codes to Unicode. The tables are iconv-lite's; here are only X11's names for them. */
import { escaped } from "../../checks";

/** A code's code point, if the character set has one for it. */
export type Charset = (code: number) => number | undefined;

const iconv = () => require("iconv-lite") as typeof import("iconv-lite");

const UNICODE = /^(iso-?10646|unicode|utf-?8|iso-?8859-1$|iso-?646|(us-)?ascii)/;

const EUC = 0x8080;

/** X11 numbers the 94 by 94 sets without the high bits, and the prefix, that their EUC forms have. */
const TWO_BYTE: [name: RegExp, encoding: string, bits?: number][] = [
  [/^(jisx0208|jisc6226)/, "euc-jp", EUC],
  [/^jisx0212/, "euc-jp", 0x8f0000 | EUC],
  [/^gb2312/, "gbk", EUC],
  [/^(ksc5601|ksx1001)/, "euc-kr", EUC],
  [/^euc-?jp/, "euc-jp"],
  [/^euc-?kr/, "euc-kr"],
  [/^big5.?hkscs/, "big5hkscs"],
  [/^big5|\b(cp)?950$/, "cp950"],
  [/^(gbk|gb18030)|\b(cp)?936$/, "gb18030"],
  [/^(sjis|shift.?jis)|\b(cp)?932$/, "shift_jis"],
];

/** Sets of letters that the library lacks. As own codes they would show the wrong letters. */
const UNREAD = /^(cns11643|jisx0213|gb12345|gb18030.*-1$|ksc5601.*-3$|johab|kps9566|mule|iso8859-6\.)/;

/** `label` is as in `koi8-r` or `ibm-cp437`. A font that is addressed by its own codes has no character set. */
export function charsetNamed(given: string): Charset | undefined {
  const label = given.toLowerCase();
  if (UNICODE.test(label)) return (code) => code;
  if (UNREAD.test(label)) {
    throw new Error(
      `its encoding is ${escaped(given)}, which is not read here. Save it as Unicode with FontForge, or pass ` +
        `{ encoding: "own" } and address it by its own codes`,
    );
  }
  // Its Roman half is ASCII but for these two.
  if (label.startsWith("jisx0201")) {
    const kana = multiByte("shift_jis");
    return (code) => ({ 0x5c: 0xa5, 0x7e: 0x203e })[code] ?? kana(code);
  }
  const [, encoding, bits] = TWO_BYTE.find(([name]) => name.test(label)) ?? [];
  return encoding ? multiByte(encoding, bits) : anyOther(label);
}

function multiByte(encoding: string, bits = 0): Charset {
  return (code) => {
    if (code < 0x80) return code;
    const full = code > 0xff ? code | bits : code;
    return decoded(
      [full >> 16, full >> 8, full].filter((byte) => byte > 0),
      encoding,
    );
  };
}

/** Past one byte, a font in a one-byte encoding goes on in Unicode. */
function anyOther(label: string): Charset | undefined {
  const [, registry = "", encoding = ""] = /^(.*)-(.*)$/.exec(label) ?? [];
  const names = [label, encoding, registry.replace(/(?<=viscii).*|\..*/, "")];
  if (registry === "apple") names.push(`mac${encoding}`);
  if (/^(microsoft|windows)-(ansi|win3\.1)$/.test(label)) names.push("cp1252");
  const name = names.find((each) => iconv().encodingExists(each));
  if (!name) return undefined;
  return (code) => {
    if (code <= 0xff) return decoded([code], name);
    return code > 0xffff ? code : (decoded([code >> 8, code], name) ?? code);
  };
}

function decoded(bytes: number[], encoding: string): number | undefined {
  const text = iconv().decode(Buffer.from(bytes), encoding);
  return [...text].length === 1 && text !== "\ufffd" ? text.codePointAt(0) : undefined;
}

let byName: Map<string, string> | undefined;

/** The code point of a PostScript name such as `adieresis` or `uni0416`. */
export function codeNamed(name: string): number | undefined {
  byName ??= new Map(
    (require("aglfn") as { glyphName: string; unicodeValue: string }[]).map((it) => [
      it.glyphName,
      it.unicodeValue,
    ]),
  );
  const hex = /^(?:uni|u|U\+)([\dA-F]{4,5})$/.exec(name)?.[1] ?? byName.get(name);
  return hex === undefined ? undefined : parseInt(hex, 16);
}
