/** As much of C as it takes to find a bitmap in a header or a whole sketch. */
import { quote } from "../../checks";
import { textOf } from "./format";

export interface CArray {
  name: string;
  /** Its declaration, without comments. */
  declaration: string;
  /** The text from the array before it to its first line of numbers, with comments. */
  preface: string;
  /** Its words, with any inner braces left out. */
  list: string;
  /** How many inner lists it has, or pictures by image2cpp's comments. */
  lists: number;
}

export interface CSource {
  /** Without comments. */
  code: string;
  arrays: CArray[];
  /** Lists of pointers to those arrays, by name. */
  tables: Map<string, CArray[]>;
  /** Whole numbers from `#define` and from `const int name = 8;`. */
  constants: Map<string, number>;
}

const MOST_ARRAYS = 5000;

/** image2cpp's comment above each picture, as in `// 'logo', 16x16px`. */
export const IMAGE2CPP = /', (\d+)x(\d+)px/;

const picturesIn = (text: string) => text.match(new RegExp(IMAGE2CPP, "g"))?.length ?? 0;

/** Comments become blanks of their own length, so that a place in the code is the same place in the text. */
export function withoutComments(text: string): string {
  return text.replace(/\/\*[^]*?(\*\/|$)|\/\/.*/g, (comment) => " ".repeat(comment.length));
}

export function parseSource(bytes: Buffer): CSource {
  const text = textOf(bytes);
  const code = withoutComments(text);
  const constants = new Map<string, number>();
  // An XBM's macros are named after its file, spaces and all.
  const defined = code.matchAll(
    /#[ \t]*define[ \t]+(\S.{0,200}?_(?:width|height)(?= \d)|\S{1,200})[ \t]+(.{1,80})/gi,
  );
  const assigned = code.matchAll(/\b(\w{1,200})\s{0,40}=\s*([\w ()*/+-]{1,80})[;,]/g);
  for (const [, name, expression] of [...defined, ...assigned]) {
    const value = constants.has(name) ? NaN : valueOf(expression.replace(";", ""), constants);
    if (value >= 0) constants.set(name, value);
  }
  return { code, constants, ...arraysIn(text, code) };
}

function arraysIn(text: string, code: string): Pick<CSource, "arrays" | "tables"> {
  const arrays: CArray[] = [];
  const pointers = new Map<string, string[]>();
  const opening = /\[[^[\]]{0,80}\][\w\s()]{0,80}(=\s*)?\{/g;
  for (let found, done = 0; arrays.length < MOST_ARRAYS && (found = opening.exec(code));) {
    const start = opening.lastIndex;
    const end = closingBrace(code, start);
    const before = code.slice(Math.max(done, found.index - 300), found.index).replace(/#.*/g, "");
    const head = before.slice(before.lastIndexOf(";") + 1).replace(/\[[^[\]]*\]/g, "");
    const name = head.trim().split(/\s/).at(-1) ?? "";
    const body = code.slice(start, end);
    // Not a function, nor a list of pointers or strings.
    if (!/[*"]/.test(head) && !/[;"]/.test(body) && (found[1] || !found[0].includes(")"))) {
      const firstNumber = start + body.search(/\d|$/);
      const preface = text.slice(Math.max(done, start - 2000), firstNumber);
      const lists = body.split("{").length - 1 || picturesIn(text.slice(start, end));
      arrays.push({ name, declaration: head + found[0], preface, list: body.replace(/[{}]/g, " "), lists });
    }
    if (head.includes("*") && found[1]) pointers.set(name.replace(/.*\*/, ""), body.match(/\w+/g) ?? []);
    if (found[1] || arrays.at(-1)?.name === name) done = opening.lastIndex = end;
  }
  const byName = new Map(arrays.map((array) => [array.name, array]));
  const tables = [...pointers]
    .map(([name, words]) => [name, words.flatMap((word) => byName.get(word) ?? [])] as const)
    .filter(([, members]) => members.length > 0);
  return { arrays: arrays.length > 0 ? arrays : [bareList(text, code)], tables: new Map(tables) };
}

/** Converters also write the numbers alone, with braces around all of them, each line, or none. */
function bareList(text: string, code: string): CArray {
  const start = /^\s*\{/.test(code) ? 0 : code.indexOf("{") + 1;
  const list = code.slice(start, closingBrace(code, start)).replace(/#.*|[{}]/g, " ");
  const declaration = code.slice(0, start).slice(-300);
  return { name: "", declaration, preface: text.slice(0, 2000), list, lists: picturesIn(text) };
}

/** A statement's end also stops the search, so that no text is gone through twice. */
function closingBrace(code: string, start: number): number {
  for (let at = start, depth = 1; at < code.length; at++) {
    if (code[at] === "{") depth++;
    else if (code[at] === ";" || code[at] === "[" || (code[at] === "}" && --depth === 0)) return at;
  }
  return code.length;
}

/** Hexadecimal, binary, Arduino's `B01`, octal or decimal. Anything else is NaN. */
function numberOf(word: string): number {
  const digits = word.replace(/[ul]{1,3}$/i, "");
  if (/^B[01]+$/.test(digits)) return parseInt(digits.slice(1), 2);
  if (/^0[0-7]+$/.test(digits)) return parseInt(digits, 8);
  return /^(0x[\da-f]+|0b[01]+|-?\d+)$/i.test(digits) ? Number(digits) : NaN;
}

/** A sum of numbers and constants, such as `(WIDTH + 7) / 8`, in whole numbers as C has it. Anything else is NaN. */
export function valueOf(expression: string, constants: CSource["constants"]): number {
  const product = (term: string) =>
    term.split(/(?=[*/])/).reduce((value, factor) => {
      const number = Number(/^[*/]?([+-]?\d+)$/.exec(factor)?.[1]);
      return factor.startsWith("/") ? Math.trunc(value / number) : value * number;
    }, 1);
  const sum = (text: string) =>
    text.split(/(?<=\d)(?=[+-])/).reduce((value, term) => value + product(term), 0);
  let text = expression.replace(/\w+/g, (word) => String(constants.get(word) ?? numberOf(word)));
  for (let before; before !== text;) {
    before = text;
    text = text.replace(/\s/g, "").replace(/\(([^()]*)\)/g, (_, inner: string) => String(sum(inner)));
  }
  return Number.isSafeInteger(sum(text)) ? sum(text) : NaN;
}

/** An array's numbers, each of which must fit in `bits`. */
export function numbersIn({ list }: CArray, bits: number): number[] {
  return (list.replace(/\([\w ]{1,20}\)(?=\s*\w)/g, "").match(/[^\s,]+/g) ?? []).map((word) => {
    const number = numberOf(word);
    if (number < 2 ** bits && number >= -(2 ** (bits - 1))) return number;
    throw new Error(`${quote(word.slice(0, 20))} is not a number of ${bits} bits`);
  });
}
