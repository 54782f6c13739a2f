import { defineGenerator, key, property, quote, type Context, type Field } from "../src/kit/index.js";
import { Equality } from "./shape/equality.js";
import { readerOf, setterOf, type Reader, type Writer } from "./state/members.js";
import { reportUnreachable } from "./state/values.js";
import { angled, block, declarationsOf, lines, list, overriding, withoutThis } from "./text/code.js";

interface Entry {
  readonly field: Field;
  readonly reader: Reader;
  readonly writer: Writer | undefined;
}

/** Static, typed `fieldNames`, `getters`, `setters` and `diff(a, b)`, by public name. */
export const fields = defineGenerator({
  name: "fields",
  doc: "Static, typed `fieldNames`, `getters`, `setters` and `diff(a, b)`.",
  membersOnly: true,
  needsName: true,
  generate(context) {
    const { error } = context;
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
    const remedy = "Rename the static member that has this name.";
    return [fieldNames(context, entries), ...maps(context, entries), diff(context, entries)].map((code) => ({
      code,
      remedy,
    }));
  },
});

function entryOf(context: Context, field: Field): Entry | undefined {
  const { target, isInherited } = context;
  const { publicName, reachable, readonly, readType, writeType, resolvedType } = field;
  const inBase = (map: string): string | undefined =>
    isInherited(map, { static: true }) ? property(`super.${map}`, publicName) : undefined;
  const [baseGetter, baseSetter] = reachable ? [] : [inBase("getters"), inBase("setters")];
  const reader = baseGetter
    ? { code: (object: string) => `${baseGetter}(${object})`, type: readType, resolvedType }
    : readerOf(target, field);
  if (!reader) return void reportUnreachable(context, field, `tag ${field.declaringClass} with @geci fields`);
  const write: Writer["code"] = (object, value) =>
    baseSetter ? `${baseSetter}(${object}, ${value});` : `${field.on(object)} = ${value};`;
  const writer =
    reachable || baseSetter ? { code: write, type: writeType, resolvedType } : setterOf(target, publicName, true);
  return { field, reader, writer: readonly ? undefined : writer };
}

function fieldNames({ target }: Context, entries: readonly Entry[]): string {
  const names = list(
    "[",
    entries.map(({ field }) => quote(field.publicName)),
    "]",
  );
  // A subclass's static members must fit its base class's, and its list is a different one.
  return `static readonly fieldNames: readonly ${target.subclassed ? "string[]" : names} = ${names};`;
}

function maps({ target, isInherited }: Context, entries: readonly Entry[]): string[] {
  const { base } = target;
  const spelled = (type: string): string => withoutThis(type, { thisType: target.type });
  const member = (field: Field, more: string, result: string, code: string): { signature: string; code: string } => {
    const signature = `${key(field.publicName)}${angled(declarationsOf(target.typeParameters))}(object: ${target.type}${more}): ${result};`;
    // The compiler holds one signature, but not two, to the full generality of the base class's.
    const repeats =
      base?.has(field.name) || field.inherited
        ? isInherited("getters", { static: true }) && base?.arguments.length !== 0
        : false;
    const again = repeats
      ? `\n/** Repeated so that it can override the base class's generic one. */\n${signature}`
      : "";
    return { signature: field.doc + signature + again, code: `${key(field.publicName)}: ${code},` };
  };
  const map = (name: string, members: readonly { signature: string; code: string }[]): string =>
    members.length === 0
      ? `static readonly ${name}: object = {};`
      : lines(
          `static readonly ${name}: {`,
          members.map(({ signature }) => signature),
          "} = {",
          members.map(({ code }) => code),
          "};",
        );
  const getters = entries.map(({ field, reader }) =>
    member(field, "", spelled(reader.type), `(object) => ${reader.code("object")}`),
  );
  const setters = entries.flatMap(({ field, writer }) =>
    writer
      ? member(
          field,
          `, value: ${spelled(writer.type)}`,
          "void",
          block("(object, value) =>", writer.code("object", "value")),
        )
      : [],
  );
  return [map("getters", getters), map("setters", setters)];
}

function diff(context: Context, entries: readonly Entry[]): string {
  const { target, isInherited } = context;
  const equality = new Equality(context);
  const [a, b] = entries.length > 0 ? ["before", "after"] : ["_before", "_after"];
  const changes = entries.map(({ field, reader: { code, resolvedType } }) => {
    const change = `{ field: ${quote(field.publicName)} as const, before: ${code("before")}, after: ${code("after")} }`;
    return `...(${equality.test(resolvedType, code("before"), code("after"), field.definite)} ? [] : [${change}])`;
  });
  const kinds = entries.map(({ field, reader }) => {
    const type = withoutThis(reader.type, { thisType: target.type });
    return `| { field: ${quote(field.publicName)}; before: ${type}; after: ${type} }`;
  });
  const head = `static diff${angled(declarationsOf(target.typeParameters))}(${a}: ${target.type}, ${b}: ${target.type})`;
  const result = kinds.length > 0 ? lines("(", kinds, ")[]") : "never[]";
  return overriding(
    head,
    result,
    isInherited("diff", { static: true }),
    equality.helpers(),
    `return ${list("[", changes, "]")};`,
  );
}
