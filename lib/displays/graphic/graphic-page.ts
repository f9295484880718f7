import { Page } from "../page";
import { addCalls } from "../../surface/pictures/calls";
import { DotCalls } from "../../surface/pictures/dot-calls";
import type { DotGrid } from "../../surface/pictures/dot-grid";
import type { Picture } from "../../surface/pictures/picture";
import { WantedDots } from "../../driver/graphic/wanted";

export interface GraphicPage extends DotCalls {}

/** A page of a graphic display, from its `createPage()` or `alert()`. */
export class GraphicPage extends Page {
  static {
    addCalls(this, DotCalls);
  }

  /** The number of dots across. */
  readonly width: number;
  /** The number of dots down. */
  readonly height: number;

  /** @internal */
  constructor(picture: Picture<DotGrid>) {
    const { width, height } = picture.grid.dots;
    super({ picture }, () => new WantedDots(width, height, () => picture.grid).toString());
    this.width = width;
    this.height = height;
  }
}
