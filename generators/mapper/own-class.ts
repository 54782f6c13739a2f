// What toMap and fromMap share about the class that they stand in.
import type { Context, Field, Method } from "../../src/kit/index.js";
import { ANYTHING, formsWithin, slotOf, type Property, type Slot } from "./form/form.js";
import { Forms } from "./form/forms.js";
import type { Direction } from "./form/rules.js";
import type { Options } from "./options.js";

interface Mapped {
  readonly slots: readonly (Slot | undefined)[];
  /** What a base class's method needs functions for. */
  readonly passed: readonly Slot[];
}

/** The forms of a class's fields, and those of its type parameters that its method takes a function for. */
export function formsOfClass(
  context: Context<Options>,
  direction: Direction,
  build: (forms: Forms) => Mapped,
): Mapped & { forms: Forms; parameters: string[] } {
  const all = context.target.typeParameters.map(({ name }) => name);
  const usedIn = ({ slots, passed }: Mapped): string[] => {
    const forms = [...formsWithin([...slots, ...passed].flatMap((slot) => slot?.form ?? []))];
    return all.filter((name) => forms.some((form) => form.kind === "parameter" && form.name === name));
  };
  // A class that holds itself passes these on, so they have to be known first.
  const parameters = all.length > 0 ? usedIn(build(new Forms(context, { direction, isQuiet: true }))) : [];
  const forms = new Forms(context, { direction, ownParameters: parameters });
  return { ...build(forms), forms, parameters };
}

/** The type arguments that an inherited method takes functions for. */
export function functionArguments(forms: Forms, method: Method | undefined): Slot[] {
  return (method?.signatures[0]?.parameters ?? []).flatMap(({ resolvedType }) => {
    const [signature] = resolvedType.nonNull.signatures;
    const type =
      forms.mapping.direction === "to" ? signature?.parameters[0]?.resolvedType : signature?.resolvedReturnType;
    return type ? [forms.ofType(type)] : [];
  });
}

type Held = Slot & Pick<Property, "key" | "former" | "hasDefault"> & { readonly field: Field };

/** What the class's own maps look like. */
export function ownJson(
  { target, options, region }: Context<Options>,
  held: readonly Held[],
  tolerated?: readonly string[],
): Slot {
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
    rest: undefined,
    tolerated,
    text: () => target.type,
  });
}
