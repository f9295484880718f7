/** Lays the API out as one page of the manual. */
import { type DeclarationReflection, ReflectionKind, type SignatureReflection, type SomeType } from "typedoc";
import {
  basesOf,
  commentOf,
  fileOf,
  groupOf,
  hasHelp,
  isData,
  methodsOf,
  ownMembers,
  referencesIn,
  rowsOf,
  tagOf,
  textOf,
  typesUsedBy,
} from "./read.mjs";

/** Each chapter, with the files whose declarations it has. The first that matches counts. */
const CHAPTERS: [title: string, files: RegExp][] = [
  ["Connecting", /^lib\/(connect|board|link)/],
  ["Character displays", /^lib\/(displays\/char|catalog\/(part-number|char))/],
  [
    "Graphic displays",
    /^lib\/(displays\/graphic|controllers|catalog|surface\/(files|fonts|shapes|text\/typeset|pictures\/(anim|play)|widgets\/charts))/,
  ],
  ["Types for every display", /^lib\/(displays\/(?!five-lcd)|surface|bus)/],
  ["The menu and its inputs", /^lib\/menu/],
  ["The replacement for five.LCD", /^lib\/displays/],
  ["Testing a sketch", /^lib\/testing/],
  ["The simulator", /^lib\//],
];

const OPENING = `# API reference

<!-- npm run reference makes this page from the doc comments in lib/. Edit those. -->

This page lists every class, method and option. Here is how to read a line such as \`printLine(row: number, value: unknown): this\`:

- After each name comes its _type_, which says what you can give. \`unknown\` and \`any\` mean anything. \`|\` means "or", and
  \`number[]\` is a list of numbers. A \`Pin\` is a number, or a name such as \`"A0"\`.
- You can leave out a name that ends in \`?\`. After \`=\` comes the value that it then has.
- The last type is what the method gives back. After \`this\` you can call another method, as in \`lcd.clear().print("Hi")\`.
  For a \`Promise\`, put \`await\` before the call. \`void\` is nothing.

A _cell_ is the place of one character, and a _dot_ is one pixel. [Characters](characters.md) explains the _ROM_ and the _glyph slots_.

Everything comes from \`require("johnny-five-winstar")\`, except the last two chapters. Those come from
\`johnny-five-winstar/testing\` and \`johnny-five-winstar/simulator\`.`;

const { Class, Constructor, Function } = ReflectionKind;

/** A longer type is of no use to a reader. */
const LONGEST_TYPE = 120;

/** Nor is one that TypeScript works out from others. Its comment says what it is. */
const COMPUTED = /Omit<|Partial<| extends /;

export function markdownOf(all: readonly DeclarationReflection[]): string {
  const chapters = CHAPTERS.map(([title, files]) => {
    const own = all.filter((each) => CHAPTERS.find(([, other]) => other.test(fileOf(each)))?.[1] === files);
    return { title, entries: own.sort((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name, "en")) };
  });
  const contents = chapters.map(({ title, entries }) => {
    const main = entries.filter((each) => !isData(each));
    return `- **${link(title)}**: ${main.map(({ name }) => link(name)).join(", ")}`;
  });
  const headings = new MethodHeadings();
  const body = chapters.flatMap(({ title, entries }) => [
    `## ${title}`,
    ...entries.flatMap((each) => entry(each, headings)),
  ]);
  return [OPENING, contents.join("\n"), ...body].filter(Boolean).join("\n\n");
}

/** First comes what a sketch calls by name, then what has methods, and then options and other types. */
function rank(declared: DeclarationReflection): number {
  if (isData(declared)) return 2;
  return declared.kindOf(Function) || creatorsOf(declared).length > 0 ? 0 : 1;
}

/** The constructors that are for sketches. The others take nothing, or are internal. */
function creatorsOf(declared: DeclarationReflection): DeclarationReflection[] {
  if (!declared.kindOf(Class) || declared.flags.isAbstract) return [];
  return ownMembers(declared, Constructor).filter((each) => each.signatures?.[0].parameters?.length);
}

function entry(declared: DeclarationReflection, headings: MethodHeadings): string[] {
  const { name, type, signatures = [] } = declared;
  const isAlias =
    type !== undefined && !declared.children && String(type) !== name && !COMPUTED.test(String(type));
  const creators = creatorsOf(declared);
  const calls = [...signatures, ...creators.flatMap((each) => each.signatures ?? [])];
  const bases = basesOf(declared).flatMap((base) => referencesIn([base]).slice(0, 1));
  const methods = methodsOf(declared);
  const entries = methods.flatMap((method) => headings.add(method));
  return [
    `### ${name}`,
    ...described(declared, isAlias ? [`type ${name} = ${type.toString()}`] : calls.map(callOf)),
    seeAlso(declared.children ? creators.flatMap(typesUsedBy) : typesUsedBy(declared), name),
    bases.length > 0 ? `It also has everything that is listed under ${list(bases)}.` : "",
    hasHelp(declared) ? overview(methods, headings) : "",
    table(rowsOf(declared)),
    ...entries,
  ];
}

/** A method that several classes have is explained once, under the first of them. */
class MethodHeadings {
  readonly #anchors = new Map<string, string>();
  readonly #uses = new Map<string, number>();

  /** The method's entry, unless the page has it already. */
  add(method: DeclarationReflection): string[] {
    const entry = methodEntry(method);
    if (hasHelp(method.parent as DeclarationReflection) && this.#anchors.has(entry.join())) return [];
    // GitHub numbers the headings that repeat.
    const name = method.name.toLowerCase();
    const uses = this.#uses.get(name) ?? 0;
    this.#uses.set(name, uses + 1);
    this.#anchors.set(entry.join(), uses > 0 ? `${name}-${uses}` : name);
    return entry;
  }

  linkTo(method: DeclarationReflection): string {
    return `[${method.name}](#${this.#anchors.get(methodEntry(method).join())})`;
  }
}

function overview(methods: readonly DeclarationReflection[], headings: MethodHeadings): string {
  const lines = [...new Set(methods.map(groupOf))].map((group) => {
    const links = methods.filter((each) => groupOf(each) === group).map((each) => headings.linkTo(each));
    return `- **${group}**: ${links.join(", ")}`;
  });
  return `Its methods:\n\n${lines.join("\n")}`;
}

function methodEntry(method: DeclarationReflection): string[] {
  return [
    `#### ${method.name}()`,
    ...described(method, (method.signatures ?? []).map(callOf)),
    seeAlso(typesUsedBy(method), method.parent?.name),
  ];
}

/** How it is called, what each of its forms does, and an example. */
function described(member: DeclarationReflection, calls: readonly string[]): string[] {
  const comments = [member.comment, ...(member.signatures ?? []).map(({ comment }) => comment)];
  const example = comments.map((comment) => tagOf(comment, "@example")).find(Boolean);
  return [
    calls.length > 0 ? fenced("text", [...new Set(calls)].join("\n")) : "",
    ...new Set(comments.map((comment) => textOf(comment?.summary))),
    example?.includes("\n") ? fenced("text", example) : example ? `For example: \`\` ${example} \`\`` : "",
  ];
}

function table(members: readonly DeclarationReflection[]): string {
  const rows = members.map((member) => {
    const type = member.type ?? member.getSignature?.type;
    const written = member.signatures ? `(${parametersOf(member.signatures[0])}) => …` : String(type);
    const owner = member.flags.isStatic ? `${member.parent?.name}.` : "";
    const meaning = `${textOf(commentOf(member)?.summary)} ${seeAlso([type])}`;
    const cells = [
      `\`${owner}${member.name}${member.flags.isOptional ? "?" : ""}\``,
      `\`${written.length > LONGEST_TYPE ? "object" : written}\``,
      meaning,
    ];
    return `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replace(/\s+/g, " ").trim()).join(" | ")} |`;
  });
  return rows.length > 0 ? ["| Name | Type | Meaning |", "| - | - | - |", ...rows].join("\n") : "";
}

function callOf(signature: SignatureReflection): string {
  return signature.parent.kindOf(Constructor)
    ? `new ${signature.parent.parent?.name}(${parametersOf(signature)})`
    : `${signature.name}(${parametersOf(signature)}): ${signature.type?.toString()}`;
}

function parametersOf(signature: SignatureReflection): string {
  return (signature.parameters ?? [])
    .filter(({ name }) => name !== "this")
    .map(({ name, flags, defaultValue, type }) => {
      const optional = flags.isOptional || defaultValue !== undefined;
      const usual = defaultValue === undefined || defaultValue === "{}" ? "" : ` = ${defaultValue}`;
      const shown = ["given", "__namedParameters"].includes(name) ? "options" : name;
      return `${flags.isRest ? "..." : ""}${shown}${optional ? "?" : ""}: ${type?.toString()}${usual}`;
    })
    .join(", ");
}

function seeAlso(types: readonly (SomeType | undefined)[], self?: string): string {
  // The opening explains Pin.
  const others = referencesIn(types).filter(({ name }) => name !== self && name !== "Pin");
  return others.length > 0 ? `See ${list(others)}.` : "";
}

function list(declared: readonly DeclarationReflection[]): string {
  return new Intl.ListFormat("en-GB").format(declared.map(({ name }) => link(name)));
}

function link(heading: string): string {
  return `[${heading}](#${heading.toLowerCase().replaceAll(".", "").replaceAll(" ", "-")})`;
}

function fenced(language: string, code: string): string {
  return `\`\`\`${language}\n${code}\n\`\`\``;
}
