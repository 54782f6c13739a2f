// Works out how to tell from a map whether it is for a class or for one of its tagged subclasses.
import { keptBy, type ResolvedType } from "../../../src/kit/index.js";
import type { Key } from "../../shared/types/unions.js";
import { optionsOf } from "../keys.js";
import { mapMarkingOf } from "../options.js";
import { whyNotCallable, ownMethod } from "./classes.js";
import { asKey } from "./decide.js";
import { literalOf, type FormBranch, type FormTest, type Instance, type Property, type Union } from "./form.js";
import type { Forms } from "./forms.js";
import { fieldsTo, pathTo, type Place } from "./place.js";

/** Returns undefined if no subclass can be told apart. Those `beside` it in a union are left to that union. */
export function withSubclasses(
  forms: Forms,
  base: Instance,
  place: Place,
  beside: readonly ResolvedType[],
  formOf: (type: ResolvedType, name: string) => Instance,
): Union | undefined {
  const { context, mapping } = forms;
  const { subclassesOf, classOf } = context;
  // Writing needs no test, since each object has its own method.
  if (mapping.direction === "to" && !mapping.isQuiet) return undefined;
  const handWritten = ownMethod(context, base.type, base.method, "from");
  const isChosenElsewhere =
    (handWritten && !handWritten.generatedBy && !handWritten.ambient) ||
    (mapMarkingOf(context, base.type)?.options.factory && classOf(base.type)?.abstract);
  const field = fieldsTo(place).at(-1);
  if (isChosenElsewhere || (field ? optionsOf(field) : context.options).subclasses === "ignore") return undefined;

  const candidates = subclassesOf(base.type).filter(
    ({ type }) =>
      !beside.some(({ plain }) => plain === type) &&
      mapMarkingOf(context, type) &&
      !classOf(type)?.abstract &&
      mayStandFor(base.type, type),
  );
  if (candidates.length === 0) return undefined;
  const below = keptBy((upper: Instance) => new Set(subclassesOf(upper.type).map(({ type }) => type)));
  const isBelow = (lower: Instance, upper: Instance): boolean => below(upper).has(lower.type);
  const bound = candidates.filter(({ type }) => type.arguments.length === 0);
  const subclasses = bound.map(({ type }) => formOf(type, type.name ?? base.name));
  const isBaseMade = !classOf(base.type)?.abstract && !whyNotCallable(forms, base);
  const all = isBaseMade ? [base, ...subclasses] : subclasses;
  const causes = new Map(
    candidates.filter((found) => !bound.includes(found)).map(({ type }) => [type, "nothing binds its type parameters"]),
  );
  const branches = subclasses.flatMap((subclass, index): (FormBranch & { subclass: Instance })[] => {
    const otherClasses = all.filter((other) => other !== subclass && !isBelow(other, subclass));
    const tests = testsFor(
      subclass,
      otherClasses,
      (otherClass) => otherClass === base || isBelow(subclass, otherClass),
    );
    if (!tests) causes.set(subclass.type, "no literal field tells it apart");
    else if (!bound[index]?.importable)
      causes.set(subclass.type, "this file cannot import it before its base has loaded, or at all");
    return tests && !causes.has(subclass.type) ? [{ tests, members: [subclass], subclass }] : [];
  });
  for (const [type, cause] of isBaseMade || branches.length > 0 ? causes : []) {
    context.warning({
      code: "lost-subclass",
      message: `A ${type.name} in "${pathTo(context, place)}" will not come back as one: ${cause}.`,
      remedy: `Give it a field such as readonly kind = "${type.name}" and keep it within this file's reach, or accept this with subclasses="ignore".`,
      at: fieldsTo(place)[0],
    });
  }
  if (branches.length === 0) return undefined;

  const depthOf = (subclass: Instance): number => subclasses.filter((other) => isBelow(subclass, other)).length;
  branches.sort((a, b) => depthOf(b.subclass) - depthOf(a.subclass));
  const tags = branches
    .flatMap(({ tests }) => tests)
    .filter((test, _, [first]) => test.property.key === first?.property.key);
  const last: FormBranch = isBaseMade ? { tests: [], members: [base] } : { tests: [], members: [], expected: tags };
  const members = [...branches, last].flatMap((branch) => branch.members);
  const id = `${base.id} as ${members.map((member) => member.id).join()}`;
  return {
    kind: "union",
    id,
    name: `Any${base.name}`,
    type: base.type,
    members,
    family: { base, branches: [...branches, last] },
    text: base.text,
  };
}

/** Whether a subclass fits the type arguments of a generic base. */
const mayStandFor = (base: ResolvedType, subclass: ResolvedType): boolean =>
  base.arguments.length === 0 || subclass.arguments.length > 0 || base.accepts(subclass);

const keysOf = keptBy(({ outline }: Instance): Map<string, Key & Property> => {
  const { form } = outline();
  return new Map(form.kind === "object" ? form.properties.map((property) => [property.key, asKey(property)]) : []);
});

/** The literal fields that tell a subclass from each other class. Against its own bases, a narrower type is enough. */
function testsFor(
  subclass: Instance,
  otherClasses: readonly Instance[],
  isAbove: (otherClass: Instance) => boolean,
): FormTest[] | undefined {
  const marks = [...keysOf(subclass)].flatMap(([key, property]) => {
    const values = property.mayLack || literalOf(property.form) === undefined ? undefined : property.literals;
    return values ? [{ key, property, values, sharedWith: "some" as const }] : [];
  });
  const separates = ({ key, values }: (typeof marks)[number], otherClass: Instance): boolean => {
    const other = keysOf(otherClass).get(key);
    const held = other?.mayLack ? undefined : other?.literals;
    if (!held) return !other || isAbove(otherClass);
    return held.every((value) => !values.includes(value)) || (isAbove(otherClass) && held.length > values.length);
  };
  const best = marks.find((mark) => otherClasses.every((otherClass) => separates(mark, otherClass)));
  const needed = otherClasses.map((otherClass) => marks.find((mark) => separates(mark, otherClass)));
  if (best) return [best];
  return needed.length === 0 || needed.includes(undefined) ? undefined : marks.filter((mark) => needed.includes(mark));
}
