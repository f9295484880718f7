/** What `help()` prints, taken from the doc comments of the classes that have it. */
import type { DeclarationReflection, ParameterReflection } from "typedoc";
import { commentOf, groupOf, hasHelp, methodsOf, tagOf, textOf } from "./read.mjs";

/** Each topic once, and for each class the numbers of its own, in the order of the overview. */
export function topicsOf(all: readonly DeclarationReflection[]): object {
  const topics: string[] = [];
  const numberOf = (method: DeclarationReflection) => {
    const topic = JSON.stringify(topicOf(method, all));
    return topics.includes(topic) ? topics.indexOf(topic) : topics.push(topic) - 1;
  };
  const classes = all.filter(hasHelp).map((each) => [each.name, methodsOf(each).map(numberOf)] as const);
  return { classes: Object.fromEntries(classes), topics: topics.map((topic): unknown => JSON.parse(topic)) };
}

function topicOf(method: DeclarationReflection, all: readonly DeclarationReflection[]): object {
  const comment = commentOf(method);
  const example = tagOf(comment, "@example");
  if (!example) throw new Error(`${method.getFullName()} needs an @example.`);
  const parameters = method.signatures?.[0].parameters ?? [];
  const call = `${method.name}(${parameters.map((each) => parameterOf(each, all)).join(", ")})`;
  return { group: groupOf(method), call, does: textOf(comment?.summary).replaceAll("`", ""), example };
}

/** Options are spelt out, as in `{ min, max }`. */
function parameterOf({ name, type }: ParameterReflection, all: readonly DeclarationReflection[]): string {
  const options = all.find((each) => each.name === /\w+Options$/.exec(String(type))?.[0]);
  return options ? `{ ${options.children?.map((option) => option.name).join(", ")} }` : name;
}
