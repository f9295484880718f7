import { Page } from "../page";
import { addCalls } from "../../surface/pictures/calls";
import { CursorCalls } from "../char/cursor-calls";
import { OldCalls } from "./old-calls";

/** A page of an `LCD`, from its `createPage()` or `alert()`. */
export interface LCDPage extends OldCalls, CursorCalls {}

/** A page of the drop-in `LCD`, from its `createPage()` or `alert()`. */
export class LCDPage extends Page {
  static {
    addCalls(this, OldCalls, CursorCalls);
  }
}
