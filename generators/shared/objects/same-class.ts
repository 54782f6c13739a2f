// Constructs an object of the original's class, which may be a subclass.
import { list, typeArguments } from "../code/code.js";
import type { FieldAnalysis } from "./field-analysis.js";
import type { CopyStrategy } from "./carrying.js";
import { constructAs } from "./locks.js";

/** Whether to run only this class's constructor, since a subclass's constructor may have other parameters. */
export const skipsSubclasses = <Options>({ context: { target }, flow }: FieldAnalysis<Options>): boolean =>
  target.subclassed && target.reference !== undefined && flow.skipsSubclasses;

export function constructLike<Options>(
  analysis: FieldAnalysis<Options>,
  { source, type }: CopyStrategy<Options>,
  values: readonly string[],
): string {
  const { context } = analysis;
  const { reference, abstract, name, typeParameters } = context.target;
  if (skipsSubclasses(analysis)) return constructAs(context, name, values, type, `${source}.constructor`);
  const isNamed = reference !== undefined && !abstract;
  const classType = isNamed ? `typeof ${name}${typeArguments(typeParameters)}` : `new (...args: unknown[]) => ${type}`;
  const made = list(`new (${source}.constructor as ${classType})(`, values, ")");
  return isNamed && type === "this" ? `${made} as this` : made;
}
