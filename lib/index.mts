import winstar from "./index.js";

export { CharLCD, connect, GraphicLCD160x32, loadFont, loadImage } from "./api.js";
export type * from "./api.js";
export default winstar;
