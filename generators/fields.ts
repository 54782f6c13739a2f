import { defineGenerator, key, property, quote, replaceThisType, type Context, type Field } from "../src/kit/index.js";
import { angled, block, declarationsOf, lines, list, overriding } from "./shared/code/code.js";
import { readerForSetter, setterFor, writerFor } from "./shared/objects/accessors.js";
import type { Reader, Writer } from "./shared/objects/members.js";
import { isData, reportUnreachable } from "./shared/objects/values.js";
import { Equality } from "./shared/types/equality.js";
import { dataOf, functionName } from "./shared/types/plain-data.js";

interface Entry {
  /** Whether the reader casts its result to a type that names the class. */
  readonly isCast: boolean;
  readonly field: Field;
  readonly reader: Reader;
  readonly writer: Writer | undefined;
}

/** Static, typed `fieldNames`, `getters`, `setters` and `diff(a, b)`, by public name. */
export const fields = defineGenerator({
  name: "fields",
  doc: "Static, typed `fieldNames`, `getters`, `setters` and `diff(a, b)`.",
  membersOnly: true,
  plainData: true,
  needsName: true,
  generate(context) {
    const { error } = context;
    if (context.region.placement !== "class") return namesOfData(context);
    const entries = context.fields.filter((field) => !field.static).flatMap((field) => entryOf(context, field) ?? []);
    for (const { field } of entries.filter(
      (entry) => entries.find((first) => first.field.publicName === entry.field.publicName) !== entry,
    )) {
      error({
        code: "name-clash",
        message: `Two fields have the public name "${field.publicName}".`,
        remedy: "Rename one, or leave it out with skip.",
        at: field,
      });
    }
    // Caches are left out of `fieldNames` and `diff`, but keep their getter and setter.
    const data = entries.filter(({ field }) => isData(field));
    const remedy = "Rename the static member that has this name.";
    return [fieldNames(context, data), ...maps(context, entries), diff(context, data)].map((code) => ({
      code,
      remedy,
    }));
  },
});

function namesOfData(context: Context): string | undefined {
  const data = dataOf(context, "fields");
  const names = context.fields.filter((field) => !field.key.startsWith("[")).map(({ name }) => quote(name));
  return (
    data &&
    `${data.exported}const ${functionName(context.target.name, "fieldNames")} = ${list("[", names, "]")} as const;`
  );
}

function entryOf(context: Context, field: Field): Entry | undefined {
  const { target, isInherited } = context;
  const { publicName, reachable, readonly, readType, writeType, resolvedType } = field;
  const inBase = (map: string): string | undefined =>
    isInherited(map, { static: true }) ? property(`super.${map}`, publicName) : undefined;
  const [baseGetter, baseSetter] = reachable ? [] : [inBase("getters"), inBase("setters")];
  const setter = setterFor(target, field);
  // In the base class's getters and setters, the type `this` means the base class, so a cast is needed.
  const own = replaceThisType(readType, target.type);
  const cast = own === readType ? "" : ` as ${own}`;
  const reader =
    baseGetter && !setter
      ? {
          code: (object: string) =>
            cast ? `(${baseGetter}(${object}) as unknown${cast})` : `${baseGetter}(${object})`,
          type: readType,
          resolvedType,
        }
      : readerForSetter(target, field, setter);
  if (!reader) return void reportUnreachable(context, field, `tag ${field.declaringClass} with @geci fields`);
  const write: Writer["code"] = (object, value) =>
    baseSetter ? `${baseSetter}(${object}, ${value}${cast && " as never"});` : `${field.on(object)} = ${value};`;
  const writer =
    setter ?? (reachable || baseSetter ? { code: write, type: writeType, resolvedType } : writerFor(target, field));
  return { field, reader, writer: readonly ? undefined : writer, isCast: Boolean(baseGetter && !setter && cast) };
}

function fieldNames({ target }: Context, entries: readonly Entry[]): string {
  const names = list(
    "[",
    entries.map(({ field }) => quote(field.publicName)),
    "]",
  );
  // A subclass's static members must be assignable to the base's, so a class with subclasses cannot use a tuple.
  return `static readonly fieldNames: readonly ${target.subclassed ? "string[]" : names} = ${names};`;
}

/** One function of `getters` or `setters`, with the type of the value that it gives or takes. */
interface MapMember {
  readonly field: Field;
  readonly type: string;
  readonly code: string;
}

function maps(context: Context, entries: readonly Entry[]): string[] {
  const { typeParameters, type } = context.target;
  // A static member cannot use the class's type parameters, so a getter that casts to them declares its own.
  const genericHead = `<${declarationsOf(typeParameters).join(", ")},>(object: ${type})`;
  const getters = entries.map(({ field, reader, isCast }) => ({
    field,
    type: reader.type,
    code: `${isCast && typeParameters.length > 0 ? genericHead : "(object)"} => ${reader.code("object")}`,
  }));
  const setters = entries.flatMap(({ field, writer }) =>
    writer ? { field, type: writer.type, code: block("(object, value) =>", writer.code("object", "value")) } : [],
  );
  return [map(context, "getters", getters), map(context, "setters", setters)];
}

function map(context: Context, name: "getters" | "setters", members: readonly MapMember[]): string {
  if (members.length === 0) return `static readonly ${name}: object = {};`;
  return lines(
    `static readonly ${name}: ${mapType(context, name, members)} = {`,
    members.map(({ field, code }) => `${key(field.publicName)}: ${code},`),
    "};",
  );
}

/** Writes a mapped type, since only then does the compiler relate a generic key to the type of its value. */
function mapType(context: Context, name: "getters" | "setters", members: readonly MapMember[]): string {
  const { target, isInherited, freeName } = context;
  const { base, typeParameters } = target;
  const index = freeName(
    "Key",
    typeParameters.map((parameter) => parameter.name),
  );
  const objectType = (properties: readonly string[]): string =>
    properties.join("; ").length > 50 || properties.some((text) => text.includes("\n"))
      ? lines(
          "{",
          properties.map((text) => `${text};`),
          "}",
        )
      : `{ ${properties.join("; ")} }`;
  // Doc comments reach a mapped type only through keyof.
  const keys = members.some(({ field }) => field.doc)
    ? `keyof ${objectType(members.map(({ field }) => `${field.doc}${key(field.publicName)}: unknown`))}`
    : members.map(({ field }) => quote(field.publicName)).join(" | ");
  const values = objectType(
    members.map(({ field, type }) => `${key(field.publicName)}: ${replaceThisType(type, target.type)}`),
  );
  // Method parameters are bivariant, which lets a subclass's map take the subclass.
  const method = name === "getters" ? "get" : "set";
  const head = `${method}${angled(declarationsOf(typeParameters))}(object: ${target.type}`;
  const signature =
    name === "getters" ? `${head}): ${values}[${index}];` : `${head}, value: ${values}[${index}]): void;`;
  // The compiler compares type parameters strictly for a single signature, but erases them for overloads.
  const repeats = isInherited(name, { static: true }) && base?.arguments.length !== 0;
  return lines(
    "{",
    `[${index} in ${keys}]: {`,
    signature,
    repeats && ["/** Repeated so that it can override the base class's generic one. */", signature],
    `}[${quote(method)}];`,
    "}",
  );
}

function diff(context: Context, entries: readonly Entry[]): string {
  const { target, isInherited } = context;
  const equality = new Equality(context, "fields");
  const [a, b] = entries.length > 0 ? ["before", "after"] : ["_before", "_after"];
  const changes = entries.map(({ field, reader: { code, resolvedType } }) => {
    const change = `{ field: ${quote(field.publicName)}, before: ${code("before")}, after: ${code("after")} } as const`;
    return `...(${equality.test(resolvedType, code("before"), code("after"), field.definite)} ? [] : [${change}])`;
  });
  const kinds = entries.map(({ field, reader }) => {
    const type = replaceThisType(reader.type, target.type);
    return `| { field: ${quote(field.publicName)}; before: ${type}; after: ${type} }`;
  });
  const head = `static diff${angled(declarationsOf(target.typeParameters))}(${a}: ${target.type}, ${b}: ${target.type})`;
  const result = kinds.length > 0 ? lines("(", kinds, ")[]") : "never[]";
  return overriding(head, result, isInherited("diff", { static: true }), `return ${list("[", changes, "]")};`);
}
