import type { PartState } from "../lib/runner/state";

/** A part's picture, and how to bring it up to date. */
export interface View {
  nodes: Node[];
  update(values: number[], picture: PartState["picture"]): void;
}

export type MakeView = (part: PartState) => View;

/** A part whose id is a colour, such as `id: "green"`, has that colour. */
export function colourOf({ name }: PartState, usual: string): string {
  return /\b(red|green|blue|yellow|orange|white|purple)\b/i.exec(name)?.[0].toLowerCase() ?? usual;
}
