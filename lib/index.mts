import winstar from "./index.js";

export * from "./api.js";
export default winstar;
