import * as geci from "../../geci-helpers.js";

/** @geci cloner */
export interface Cart {
  owner: string;
  items: string[];
  coupons?: Set<string>;
}

//<editor-fold id="cloner" for="Cart">
export function copyCart(value: Cart): Cart {
  return {
    ...value,
    items: value.items.slice(),
    ...(value.coupons && { coupons: geci.ofKind(new Set(value.coupons), value.coupons) }),
  };
}
//</editor-fold>
