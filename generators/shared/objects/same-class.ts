// Constructs an object of the original's class, which may be a subclass.
import { list, typeArguments } from "../code/code.js";
import type { Account } from "./account.js";
import type { CopyStrategy } from "./carrying.js";
import { constructAs } from "./locks.js";

/** A subclass's constructor may take other things. Where it can be done without, only this class's runs. */
export const skipsSubclasses = <Options>({ context: { target }, flow }: Account<Options>): boolean =>
  target.subclassed && target.reference !== undefined && flow.skipsSubclasses;

export function constructLike<Options>(
  account: Account<Options>,
  { source, type }: CopyStrategy<Options>,
  values: readonly string[],
): string {
  const { context } = account;
  const { reference, abstract, name, typeParameters } = context.target;
  if (skipsSubclasses(account)) return constructAs(context, name, values, type, `${source}.constructor`);
  const isNamed = reference !== undefined && !abstract;
  const classType = isNamed ? `typeof ${name}${typeArguments(typeParameters)}` : `new (...args: unknown[]) => ${type}`;
  const made = list(`new (${source}.constructor as ${classType})(`, values, ")");
  return isNamed && type === "this" ? `${made} as this` : made;
}
