import { createLog } from "./log.js";

/** @geci logger */
export class Checkout {
  pay(): void {
    Checkout.log("paid");
  }

  //<editor-fold id="logger">
  private static readonly log = createLog("Checkout");
  //</editor-fold>
}
