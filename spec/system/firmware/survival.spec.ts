import { describeSurvival } from "../../support/survival";

describe("on the real firmware", () => describeSurvival({ firmware: true }));
