/** How a display and its pages come to have the same drawing calls, from the same code. */
import type { Picture, TextGrid } from "./picture";

/** What the drawing calls of one display or page work on. A kind of display may add its own tools. */
export interface Easel<G extends TextGrid = TextGrid> {
  picture: Picture<G>;
}

const easels = new WeakMap<object, Easel>();

export function setEasel(owner: object, easel: Easel): void {
  easels.set(owner, easel);
}

export function easelOf<E extends Easel = Easel>(owner: object): E {
  return easels.get(owner) as E;
}

/** Draws on the owner's picture, and gives the owner back for the next call of a chain. */
export function drawing<Owner extends object, E extends Easel>(
  owner: Owner,
  draw: (easel: E) => unknown,
): Owner {
  const easel = easelOf<E>(owner);
  draw(easel);
  easel.picture.changed();
  return owner;
}

/** Gives a class the methods of sets of calls. An interface of the class's name tells TypeScript the same. */
export function addCalls(owner: { prototype: object }, ...sets: { prototype: object }[]): void {
  const methods = sets.flatMap(({ prototype }) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype)),
  );
  for (const [name, method] of methods)
    if (name !== "constructor") Object.defineProperty(owner.prototype, name, method);
}
