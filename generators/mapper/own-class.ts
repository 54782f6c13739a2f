// What toMap and fromMap share about the class that they stand in.
import type { Context, Field, Method, Parameter, ResolvedType } from "../../src/kit/index.js";
import { ANYTHING, formsWithin, slotOf, type Property, type ValueForm } from "./form/form.js";
import { Forms } from "./form/forms.js";
import type { Direction } from "./form/rules.js";
import type { Options } from "./options.js";

interface Mapped {
  readonly slots: readonly (ValueForm | undefined)[];
  /** What a base class's method needs functions for. */
  readonly passed: readonly ValueForm[];
}

/** The forms of a class's fields, and those of its type parameters that its method takes a function for, in their order. */
export function formsOfClass(
  context: Context<Options>,
  direction: Direction,
  build: (forms: Forms) => Mapped,
  overridden?: Method,
): Mapped & { forms: Forms; parameters: (string | undefined)[] } {
  const all = context.target.typeParameters.map(({ name }) => name);
  const usedIn = ({ slots, passed }: Mapped): string[] => {
    const forms = [...formsWithin([...slots, ...passed].flatMap((slot) => slot?.form ?? []))];
    return all.filter((name) => forms.some((form) => form.kind === "parameter" && form.name === name));
  };
  // A class that holds itself passes these on, so they have to be known first.
  const used = all.length > 0 ? usedIn(build(new Forms(context, { direction, isQuiet: true }))) : [];
  // A call through the base class passes the base's functions, so those keep their places.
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

/** The type that a parameter is a function for. */
function typeFor({ resolvedType }: Parameter, direction: Direction): ResolvedType | undefined {
  const [signature] = resolvedType.nonNull.signatures;
  return direction === "to" ? signature?.parameters[0]?.resolvedType : signature?.resolvedReturnType;
}

/** The type arguments that an inherited method takes functions for. */
export function functionArguments(forms: Forms, method: Method | undefined): ValueForm[] {
  return (method?.signatures[0]?.parameters ?? []).flatMap((parameter) => {
    const type = typeFor(parameter, forms.mapping.direction);
    return type ? [forms.ofType(type)] : parameter.name.startsWith("_forBase") ? [slotOf(ANYTHING)] : [];
  });
}

type Held = ValueForm & Pick<Property, "key" | "formers" | "hasDefault"> & { readonly field: Field };

/** What the class's own maps look like. */
export function ownJson(
  { target, options, region }: Context<Options>,
  held: readonly Held[],
  tolerated?: readonly string[],
): ValueForm {
  if (options.transparent) return held[0] ?? slotOf(ANYTHING);
  const properties = held.map(({ field: { name, optional, definite, readonly }, ...slot }) => ({
    ...slot,
    name,
    optional: optional || definite,
    readonly,
  }));
  const id = `${region.id} of ${target.resolvedType.id}`;
  return slotOf({
    kind: "object",
    id,
    name: `${target.name}Map`,
    isMap: false,
    properties,
    others: [],
    tolerated,
    text: () => target.type,
  });
}
