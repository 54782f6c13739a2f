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
    items: [...value.items],
    ...(value.coupons && { coupons: new Set(value.coupons) }),
  };
}
//</editor-fold>
