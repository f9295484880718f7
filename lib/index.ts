import * as api from "./api";
import { useFive } from "./board/five";

/** The Johnny-Five convention: `const { CharLCD } = require("johnny-five-winstar")(five);` */
function winstar(five: object): typeof api {
  useFive(five);
  return api;
}

// scripts/finish-build.js gives these names their types.
Object.assign(winstar, api);

export = winstar;
