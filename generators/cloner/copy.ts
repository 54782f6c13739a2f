import { key, mentions, quote, type Context, type Field, type Method } from "../../src/kit/index.js";
import { block, lines, returning } from "../shared/code/code.js";
import { DEEP_COPY_METHOD, extendedCollection, type Copying, type Depth } from "../shared/objects/copying.js";
import type { Duplicate } from "../shared/objects/duplicate.js";
import { visitingField } from "../shared/objects/values.js";
import { leadsBack } from "../shared/types/inspection.js";
import { coreOf, hasCallableMethod, shapeOf } from "../shared/types/shape.js";
import { reportTooLarge, searchFor, TOO_LARGE } from "../shared/types/walk.js";
import type { Options } from "./options.js";

export const depthOf = ({ options }: Field<Options>): Depth => (options.deep ? "deep" : "collections");

export const deepFields = ({ analysis }: Duplicate<Options>): Field<Options>[] =>
  analysis.fields.filter((field) => field.options.deep && analysis.roleOf(field) === "state");

export function copyMethod(
  context: Context<Options>,
  duplicate: Duplicate<Options>,
  copying: Copying,
  access: string,
): string[] {
  const name = context.options.cloneMethod;
  // A field that may refer back to this object is copied after the new object exists, so that it can point to it.
  const circular = deepFields(duplicate).filter((field) => leadsBack(context, field.resolvedType, ...copying.methods));
  const { create, fill } = duplicate.copy(copying.copyStrategy("this", depthOf), circular);
  if (!mentions(lines(create, fill), "copies"))
    return [block(`${access}${key(name)}(): this`, returning("copy", [...create, ...fill]))];

  const map = `${context.global("Map")}<unknown, unknown>`;
  const head = (start: string): string =>
    `/** \`copies\` holds what is copied so far, so that what was one object stays one. */\n${access}${key(name)}(copies: ${map} = ${start}): this`;
  const marker = `static readonly ${DEEP_COPY_METHOD}: string = ${quote(name)};`;
  const empty = `new ${map}()`;
  if (circular.length === 0)
    return [marker, block(head(empty), create, "copies.set(this, copy);", fill, "return copy;")];
  // The map is also kept in a static field, since a hand-written method in the cycle would not pass `copies` on.
  const { declaration, reference } = visitingField(context, "copying", map);
  const body = [
    "if (copies.has(this)) return copies.get(this) as this;",
    create,
    "copies.set(this, copy);",
    copying.filling([
      `const outer = ${reference};`,
      `${reference} = copies;`,
      `${block("try", fill)} ${block("finally", `${reference} = outer;`)}`,
    ]),
    "return copy;",
  ];
  return [marker, declaration, block(head(`${reference} ?? ${empty}`), body)];
}

/** Whether this is a generated deep-copy method, which the helpers find whatever its name. */
const copiesDeeply = ({ generatedBy, access, signatures }: Method): boolean =>
  generatedBy === "cloner" && access === "public" && signatures[0]?.parameters[0]?.name === "copies";

export function warnOfSharing(
  context: Context<Options>,
  fields: readonly Field<Options>[],
  methods: readonly string[],
): void {
  const findShared = searchFor((type) => {
    const { kind } = shapeOf(type);
    // A function with members of its own, such as a signal, has state.
    if (kind === "function")
      return !type.builtIn && type.fields.length + type.methods.length > 0 && !type.has("prototype");
    if ((kind !== "instance" && kind !== "text") || coreOf(type) !== type || extendedCollection(type)) return false;
    return !methods.some((method) => hasCallableMethod(type, method)) && !type.methods.some(copiesDeeply);
  });
  for (const field of fields) {
    const shared = findShared(field.resolvedType);
    if (shared === TOO_LARGE) reportTooLarge(context, field.resolvedType, "cloner", field);
    if (!shared || shared === TOO_LARGE) continue;
    const [cause, way] =
      shared.kind === "function"
        ? ["is a function with state of its own", "Write the copy by hand"]
        : [`has no ${methods[0]}()`, "Give it that method, as with @geci cloner"];
    context.warning({
      code: "shared-state",
      message: `A ${shared.name ?? "value"} in "${field.name}" ${cause}, so a deep copy shares it with its source.`,
      remedy: `${way}; or accept it with /** @geci cloner deep="false" */ on the field.`,
      at: field,
    });
  }
}
