import { Send } from "./mail.js";
import { Send as Send2 } from "./sms.js";

export const all = [
  //<editor-fold id="handlers">
  Send,
  Send2,
  //</editor-fold>
];
