import { Page } from "../page";
import { addCalls } from "../../surface/pictures/calls";
import { CharCalls } from "./char-calls";
import { CursorCalls } from "./cursor-calls";

export interface CharPage extends CharCalls, CursorCalls {}

/** A page of a `CharLCD`, from its `createPage()` or `alert()`. */
export class CharPage extends Page {
  static {
    addCalls(this, CharCalls, CursorCalls);
  }
}
