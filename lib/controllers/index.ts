import type { GraphicController } from "../catalog/graphic-controllers";
import type { Description } from "./description";
import { KS0108 } from "./ks0108";
import { SH1106, SSD1306, SSD1309 } from "./oleds";
import { SBN1661G } from "./sbn1661g";
import { ST7920 } from "./st7920";
import { WS0010 } from "./ws0010";

export const DESCRIPTIONS: Record<GraphicController, Description> = {
  SBN1661G,
  KS0108,
  ST7920,
  WS0010,
  SSD1306,
  SSD1309,
  SH1106,
};
