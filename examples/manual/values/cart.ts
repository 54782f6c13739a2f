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
    ...(value.coupons && { coupons: ofKind(new Set(value.coupons), value.coupons) }),
  };
}
//</editor-fold>

//<editor-fold id="geci-helpers">
/** Makes a plain copy of the same class as its source, or with no prototype like it. */
function ofKind<Source extends object>(copy: object, source: Source): Source {
  const prototype = Object.getPrototypeOf(source) as object | null;
  if (prototype === Object.getPrototypeOf(copy) || (prototype && !(source instanceof copy.constructor)))
    return copy as Source;
  return Object.assign(Object.setPrototypeOf(copy, prototype) as object, source);
}
//</editor-fold>
