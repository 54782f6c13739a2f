// What `toMap` and `fromMap` share about their own class.
import type { Context, Field, Method, Parameter, ResolvedType } from "../../src/kit/index.js";
import { ANYTHING, formsWithin, valueFormOf, type Property, type ValueForm } from "./form/form.js";
import { Forms } from "./form/forms.js";
import type { Direction } from "./form/config.js";
import type { Options } from "./options.js";

interface Mapped {
  readonly valueForms: readonly (ValueForm | undefined)[];
  /** The type arguments that a base class's method needs functions for. */
  readonly passed: readonly ValueForm[];
}

/** The forms of a class's fields, and the type parameters that its method takes a function for, in order. */
export function formsOfClass(
  context: Context<Options>,
  direction: Direction,
  build: (forms: Forms) => Mapped,
  overridden?: Method,
): Mapped & { forms: Forms; parameters: (string | undefined)[] } {
  const all = context.target.typeParameters.map(({ name }) => name);
  const usedIn = ({ valueForms, passed }: Mapped): string[] => {
    const forms = [...formsWithin([...valueForms, ...passed].flatMap((valueForm) => valueForm?.form ?? []))];
    return all.filter((name) => forms.some((form) => form.kind === "parameter" && form.name === name));
  };
  // A recursive class passes these functions on, so find out first which type parameters are used.
  const used = all.length > 0 ? usedIn(build(new Forms(context, { direction, isQuiet: true }))) : [];
  // A caller that sees only the base class passes the base's functions, so those keep their positions.
  const places = (overridden?.signatures[0]?.parameters ?? []).map((parameter) =>
    used.find((name) => typeFor(parameter, direction)?.text === name),
  );
  const ordered = [
    ...places.map((name, index) => (places.indexOf(name) === index ? name : undefined)),
    ...used.filter((name) => !places.includes(name)),
  ];
  const parameters = ordered.slice(0, ordered.findLastIndex(Boolean) + 1);
  const forms = new Forms(context, { direction, ownParameters: parameters });
  return { ...build(forms), forms, parameters };
}

/** The type that a function parameter reads or writes. */
function typeFor({ resolvedType }: Parameter, direction: Direction): ResolvedType | undefined {
  const [signature] = resolvedType.nonNull.signatures;
  return direction === "to" ? signature?.parameters[0]?.resolvedType : signature?.resolvedReturnType;
}

/** The type arguments that an inherited method takes functions for. */
export function functionArguments(forms: Forms, method: Method | undefined): ValueForm[] {
  return (method?.signatures[0]?.parameters ?? []).flatMap((parameter) => {
    const type = typeFor(parameter, forms.mapping.direction);
    return type ? [forms.ofType(type)] : parameter.name.startsWith("_forBase") ? [valueFormOf(ANYTHING)] : [];
  });
}

type Held = ValueForm & Pick<Property, "key" | "formerKeys" | "hasDefault"> & { readonly field: Field };

/** What the class's own maps look like. */
export function ownJson(
  { target, options, region }: Context<Options>,
  held: readonly Held[],
  allowedKeys?: readonly string[],
): ValueForm {
  if (options.transparent) return held[0] ?? valueFormOf(ANYTHING);
  const properties = held.map(({ field: { name, optional, definite, readonly }, ...valueForm }) => ({
    ...valueForm,
    name,
    optional: optional || definite,
    readonly,
  }));
  const id = `${region.id} of ${target.resolvedType.id}`;
  return valueFormOf({
    kind: "object",
    id,
    name: `${target.name}Map`,
    isMap: false,
    properties,
    others: [],
    allowedKeys,
    text: () => target.type,
  });
}
