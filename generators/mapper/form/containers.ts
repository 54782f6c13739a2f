// The forms that contain others: collections, tuples and object types.
import type { Field, ResolvedType } from "../../../src/kit/index.js";
import { runtimeKindOf, primitiveOf, shapeOf } from "../../shared/types/shape.js";
import { isPattern } from "../../shared/types/strings.js";
import { checkKeys, formerKeysOf, nestedKeyOf, optionsOf } from "../keys.js";
import { ANYTHING, valueFormOf, type Form, type Struct, type Tuple, type ValueForm } from "./form.js";
import type { Forms } from "./forms.js";
import { nameOf, type Place } from "./place.js";
import type { MappingConfig } from "./config.js";
import { BIG_INTEGER, obstacleTo, primitiveForm } from "./simple.js";

const hasStringKeys = (key: ResolvedType): boolean =>
  key.kind === "string" && key.value === undefined && key.accepts("");

/** The element of an interface that extends an array and adds nothing, as recursive types once had to. */
function elementByInheritance(type: ResolvedType): ResolvedType | undefined {
  if (type.kind !== "object" || type.isClass || type.builtIn || type.methods.length === 0) return undefined;
  const isArrays = [...type.methods, ...type.fields].every(({ declaringClass }) =>
    ["Array", "ReadonlyArray"].includes(declaringClass),
  );
  return isArrays ? type.indexed : undefined;
}

/** A container's form. Its contents are filled in later, so that it may contain itself. */
export function containerForm(
  forms: Forms,
  type: ResolvedType,
  outer: Place,
  config: MappingConfig,
  isMarked: boolean,
): Form {
  const inherited = elementByInheritance(type);
  const shape = inherited ? ({ kind: "array", element: inherited } as const) : shapeOf(type);
  const obstacle = inherited ? undefined : obstacleTo(type);
  if (obstacle) return forms.refuse(outer, obstacle);
  const name = nameOf(type, outer);
  // Write an index signature as `Record`, which linters prefer.
  const [index, ...more] = shape.kind === "record" && type.name === undefined ? shape.indexes : [];
  const text = (): string =>
    index && more.length === 0 && hasStringKeys(index.key)
      ? `${forms.context.global("Record")}<string, ${index.value.text}>`
      : type.text;
  const identity = { id: `${config.id}:${type.id}`, name, type, text };
  const place = { outer, type, name };
  const item = (inner: ResolvedType): ValueForm => forms.valueForm(inner, { ...place, name: `${name}Item` }, config);
  const isText = config.options.coerce && forms.mapping.direction === "from";
  const struct: Struct = {
    ...identity,
    kind: "object",
    isMap: shape.kind === "map",
    properties: [],
    others: [],
    allowedKeys: undefined,
  };
  const tuple: Tuple = { ...identity, kind: "tuple", items: [], rest: undefined, tail: [] };
  const container = type.kind === "array" || shape.kind === "array" ? undefined : runtimeKindOf(type);
  const list: Form = { ...identity, kind: "list", container, item: valueFormOf(ANYTHING) };
  switch (shape.kind) {
    case "array":
    case "set":
      forms.later(() => (list.item = item(shape.element)));
      return list;
    case "map":
      if (hasStringKeys(shape.key)) {
        forms.later(() => (struct.others = [{ ...item(shape.element), isText }]));
        return struct;
      }
      forms.later(() => {
        const items = [shape.key, shape.element].map((inner) => ({ ...item(inner), optional: false }));
        const pair = (): string => `[${shape.key.text}, ${shape.element.text}]`;
        list.item = valueFormOf({
          ...tuple,
          id: `${identity.id} entry`,
          name: `${name}Entry`,
          type: undefined,
          items,
          text: pair,
        });
      });
      return list;
    case "tuple":
      forms.later(() => {
        const valueForms = type.elements.map(({ type: held, optional }) => ({
          ...item(held),
          optional,
          ...(optional && { hasUndefined: true }),
        }));
        tuple.items = valueForms.splice(0, shape.fields.length);
        [tuple.rest, ...tuple.tail] = valueForms;
      });
      return tuple;
    case "typedArray":
    case "bytes": {
      const holder = shape.kind === "bytes" ? "Uint8Array" : shape.of;
      const number = primitiveForm("number", config, holder.includes("Float") ? undefined : holder);
      return { ...list, item: valueFormOf(holder.startsWith("Big") ? BIG_INTEGER : number) };
    }
    case "object":
    case "record":
      forms.later(() => {
        fill(forms, struct, shape.fields, place, config, isMarked);
        // JSON has no symbol keys. The signature that takes any string is tried last.
        struct.others = shape.indexes
          .filter(({ key }) => key.kind !== "symbol")
          .map(({ key, value, writtenValue }) => ({
            ...item(config.readsAliases ? writtenValue : value),
            isText,
            keys: isPattern(key) || primitiveOf(key)?.kind === "number" ? key : undefined,
          }))
          .sort((a, b) => Number(!a.keys) - Number(!b.keys));
      });
  }
  return struct;
}

function fill(
  forms: Forms,
  struct: Struct,
  all: readonly Field[],
  place: Place,
  config: MappingConfig,
  isMarked: boolean,
): void {
  const { filter, omit } = config.options as MappingConfig["options"] & { filter?: (field: Field) => boolean };
  const isChosen = (field: Field): boolean =>
    field.tagged ? !optionsOf(field).skip : !omit.includes(field.name) && (!isMarked || !filter || filter(field));
  const fields = all.filter((field) => isChosen(field) && !field.transient);
  const { renamed, allowedKeys } = formerKeysOf(forms.context, config, all);
  checkKeys(forms.context, fields, (field) => nestedKeyOf(config, field));
  struct.properties = fields.map((field) => {
    const key = nestedKeyOf(config, field);
    const { name, optional, readonly } = field;
    return {
      ...forms.field(field, field.resolvedType, place, config),
      name,
      key,
      optional,
      readonly,
      formerKeys: renamed.get(key),
    };
  });
  struct.allowedKeys = config.options.unknownKeys === "error" && !struct.type?.indexed ? allowedKeys : undefined;
  const needed = all.find((field) => !field.optional && (!isChosen(field) || field.transient));
  if (needed && forms.mapping.direction === "from") {
    const reason = "it is left out of the map, and plain data has no default to take its place";
    forms.refuse({ outer: place, field: needed, name: needed.name }, reason, "Make it optional. Or: ");
  }
}
