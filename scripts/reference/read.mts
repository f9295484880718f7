/** The package's public API and its doc comments, as TypeDoc reads them. */
import {
  Application,
  type Comment,
  type CommentDisplayPart,
  type DeclarationReflection,
  makeRecursiveVisitor,
  type ProjectReflection,
  ReflectionKind,
  type SignatureReflection,
  type SomeType,
} from "typedoc";

export async function readApi(): Promise<ProjectReflection> {
  const app = await Application.bootstrapWithPlugins({
    entryPoints: ["lib/api.ts", "lib/testing/index.ts", "lib/simulator/index.ts"],
    plugin: ["typedoc-plugin-missing-exports"],
    excludeInternal: true,
    excludeExternals: true,
    skipErrorChecking: true,
    sort: ["source-order"],
    disableGit: true,
    sourceLinkTemplate: "{path}",
    readme: "none",
    logLevel: "Warn",
  });
  const project = await app.convert();
  if (!project) throw new Error("TypeDoc could not read lib/.");
  return project;
}

/** What is exported, and every type of ours that it leads to. */
export function declarationsIn(project: ProjectReflection): DeclarationReflection[] {
  const { Class, Function, Interface, TypeAlias } = ReflectionKind;
  const exported = (project.children ?? []).flatMap((entry) =>
    entry.getChildrenByKind(Class | Function | Interface | TypeAlias),
  );
  const all = new Map(exported.map((each) => [each.name, each]));
  for (const each of all.values())
    for (const used of referencesIn(typesUsedBy(each))) if (!all.has(used.name)) all.set(used.name, used);
  return [...all.values()];
}

/** The declarations of ours that these types name. */
export function referencesIn(types: readonly (SomeType | undefined)[]): DeclarationReflection[] {
  const { Class, Interface, TypeAlias } = ReflectionKind;
  const found = new Set<DeclarationReflection>();
  const visitor = makeRecursiveVisitor({
    reference: ({ reflection }) => {
      if (reflection?.isDeclaration() && reflection.kindOf(Class | Interface | TypeAlias))
        found.add(reflection);
    },
    reflection: ({ declaration }) =>
      referencesIn(typesUsedBy(declaration)).forEach((each) => found.add(each)),
  });
  for (const type of types) type?.visit(visitor);
  return [...found].filter((each) => fileOf(each).startsWith("lib/"));
}

export function typesUsedBy(user: DeclarationReflection): (SomeType | undefined)[] {
  // A member whose key is a symbol is the package's own.
  if (user.name.startsWith("[")) return [];
  const parameters = user
    .getAllSignatures()
    .flatMap((signature) => [...(signature.parameters ?? []), signature]);
  return [
    ...[user, ...parameters].map(({ type }) => type),
    ...basesOf(user),
    ...(user.children ?? []).flatMap(typesUsedBy),
  ];
}

/** What these two types have is listed under the classes that have it. */
function isGeneral({ name }: DeclarationReflection): boolean {
  return name === "Display" || name === "Page";
}

export function fileOf({ sources }: DeclarationReflection): string {
  return sources?.[0].fullFileName.replace(`${process.cwd().replaceAll("\\", "/")}/`, "") ?? "node_modules";
}

/** Options, a menu's items and other plain values, as against functions and the objects whose methods a sketch calls. */
export function isData(declared: DeclarationReflection): boolean {
  const { Class, Function, Method } = ReflectionKind;
  if (declared.kindOf(Class | Function)) return false;
  return fileOf(declared).startsWith("lib/menu/items/") || declared.getChildrenByKind(Method).length === 0;
}

/** The types under which the rest of its members are listed. Data has none, since its table is whole. */
export function basesOf(declared: DeclarationReflection): SomeType[] {
  if (isData(declared)) return [];
  const isListed = (type: SomeType) => !/^EventEmitter|Surface|Display\b|^Page\b/.test(String(type));
  return (declared.extendedTypes ?? []).filter(isListed);
}

/** A display, a page or the menu. Its entry lists its inherited members too, since no user sees their classes. */
export function hasHelp(declared: DeclarationReflection): boolean {
  return !isGeneral(declared) && basesOf(declared).length === 0 && Boolean(declared.getChildByName("help"));
}

/** The `@group` tags of methods, from the everyday ones to those that exist for `five.LCD`'s sake. */
const GROUPS = [
  ...["Keys", "Values", "Menu", "Text", "Cursor", "Widgets", "Shapes", "Pictures", "Moving"],
  ...["Pages", "Screen", "Light", "Upkeep", "Controller", "Johnny-Five"],
];

export function groupOf(method: DeclarationReflection): string {
  const group = tagOf(commentOf(method), "@group");
  if (GROUPS.includes(group)) return group;
  throw new Error(`${method.getFullName()} needs a @group, which is one of ${GROUPS.join(", ")}.`);
}

/** The members in its table. Of data, those that a sketch usually gives come first, and Johnny-Five's own last. */
export function rowsOf(declared: DeclarationReflection): DeclarationReflection[] {
  if (!isData(declared)) {
    const members = ownMembers(declared, ReflectionKind.Property | ReflectionKind.Accessor);
    return members.sort((a, b) => Number(a.flags.isStatic) - Number(b.flags.isStatic));
  }
  const rank = ({ name, flags }: DeclarationReflection) => {
    if (["label", "module"].includes(name)) return 0;
    if (!flags.isOptional || name === "pins") return 1;
    return ["board", "id", "custom"].includes(name) ? 3 : 2;
  };
  return (declared.children ?? []).toSorted((a, b) => rank(a) - rank(b));
}

/** The methods that get a heading. */
export function methodsOf(declared: DeclarationReflection): DeclarationReflection[] {
  const methods = isData(declared) ? [] : ownMembers(declared, ReflectionKind.Method);
  if (!hasHelp(declared)) return methods;
  const rank = (method: DeclarationReflection) => GROUPS.indexOf(groupOf(method));
  // Within a group, those of every display come first.
  const depth = (method: DeclarationReflection) => (method.overwrites ? 0 : fileOf(method).split("/").length);
  return methods.sort((a, b) => rank(a) - rank(b) || depth(a) - depth(b));
}

/** The names of what the reference lists with no meaning, or with nothing but its default. */
export function unexplained(all: readonly DeclarationReflection[]): string[] {
  const lacksMeaning = (each: DeclarationReflection) =>
    /^(Default\b|$)/.test(textOf(commentOf(each)?.summary));
  return all.flatMap((declared) =>
    [declared, ...rowsOf(declared), ...methodsOf(declared)]
      .filter(lacksMeaning)
      .map((each) => (each === declared ? each.name : `${declared.name}.${each.name}`)),
  );
}

/** What it declares itself, or all that it has if it has `help()`. */
export function ownMembers(owner: DeclarationReflection, kind: ReflectionKind): DeclarationReflection[] {
  const isOwn = (member: DeclarationReflection) =>
    hasHelp(owner)
      ? fileOf(member).startsWith("lib/")
      : !member.flags.isInherited && fileOf(member) === fileOf(owner);
  if (isGeneral(owner)) return [];
  return (owner.children ?? []).filter(
    (member) => member.kindOf(kind) && isOwn(member) && !member.name.startsWith("["),
  );
}

export function commentOf(member: DeclarationReflection | SignatureReflection): Comment | undefined {
  if (member.comment || !member.isDeclaration()) return member.comment;
  return member.getSignature?.comment ?? member.signatures?.find(({ comment }) => comment)?.comment;
}

export function textOf(parts: readonly CommentDisplayPart[] = []): string {
  return parts.map(({ text }) => text).join("");
}

/** A tag's text. TypeDoc puts an example in a code block, which is left off here. */
export function tagOf(comment: Comment | undefined, tag: `@${string}`): string {
  return textOf(comment?.getTag(tag)?.content)
    .replace(/^```\w*\n|\n```\s*$/g, "")
    .trim();
}
