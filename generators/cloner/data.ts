// `copyUser(user)`, for an interface or a type alias.
import type { Code, Context, Field, ResolvedType } from "../../src/kit/index.js";
import { block, lines, list, literalKey } from "../shared/code/code.js";
import type { Copying } from "../shared/objects/copying.js";
import { dataOf } from "../shared/types/plain-data.js";
import { shapeOf } from "../shared/types/shape.js";
import { Copiers, copyName, fieldsOf } from "./copiers.js";
import { warnOfSharing } from "./copy.js";
import type { Options } from "./options.js";

export function copyFunction(context: Context<Options>): Code {
  const { target, options, freeName } = context;
  const data = dataOf(context, "cloner");
  if (!data) return [];
  const { type, text } = data;
  const copiers = new Copiers(context, type);
  const { copying } = copiers;
  const fields = fieldsOf(type) ?? [];
  const deep = fields.filter((field) => field.options.deep && !field.options.skip && !field.transient);
  warnOfSharing(context, deep, copying.methods);

  const [value = "", copies = ""] = ["value", "copies"].map((wanted) => freeName(wanted));
  const isDeep = options.deep || deep.length > 0;
  const isSimple =
    !isDeep &&
    context.fields.length === target.fields.length &&
    !fields.some((field) => field.transient || field.options.skip);
  const copy =
    (isSimple ? writtenOut(copying, type, value) : undefined) ??
    copying.by(value, copiers.ofRoot(type), isDeep ? copies : "undefined");
  const parameters = `${value}: ${text}${isDeep ? `, ${copies}?: unknown` : ""}`;
  const code = lines(
    isDeep && `/** \`${copies}\` is for other copy functions: with it, what was one object stays one. */`,
    block(`${data.head(copyName(target.name, options))}(${parameters}): ${text}`, `return ${copy};`),
  );
  return [{ code, remedy: 'To rename it, set cloneMethod="...".' }, ...copiers.declarations];
}

/** A shallow copy as one would write it, where the type has one shape. */
function writtenOut(copying: Copying, type: ResolvedType, value: string): string | undefined {
  const shape = shapeOf(type);
  if (shape.kind === "union" || shape.kind === "unknown" || shape.kind === "date") return undefined;
  const fields = shape.kind === "tuple" || shape.kind === "record" ? undefined : fieldsOf(type);
  if (!fields) return copying.shallow(type, value, false);
  const entryOf = (field: Field): string[] => {
    const read = field.on(value);
    const isJustOptional = field.optional && shapeOf(field.resolvedType.nonNull).kind !== "union";
    const copy = copying.shallow(isJustOptional ? field.resolvedType.nonNull : field.resolvedType, read, false);
    const entry = `${literalKey(field.key)}: ${copy}`;
    if (copy === read) return [];
    // A key that is absent stays absent.
    return [field.optional ? `...(${isJustOptional ? read : `${read} !== undefined`} && { ${entry} })` : entry];
  };
  return list("{", [`...${value}`, ...fields.flatMap(entryOf)], "}");
}
