// `copyUser(user)`, for an interface or a type alias.
import type { Code, Context, ResolvedType } from "../../src/kit/index.js";
import { block, lines } from "../shared/code/code.js";
import { extendedCollection } from "../shared/objects/copying.js";
import { dataOf } from "../shared/types/plain-data.js";
import { hasCallableMethod, shapeOf } from "../shared/types/shape.js";
import { alternatives } from "../shared/types/types.js";
import { classBehind, Copiers, copyName, fieldsOf } from "./copiers.js";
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

  for (const member of alternatives(type)) warnOfSharedInstance(context, member, copying.methods);

  const [value = "", copies = ""] = ["value", "copies"].map((wanted) => freeName(wanted));
  const isDeep = options.deep || deep.length > 0;
  const isSimple =
    !isDeep &&
    !classBehind(type) &&
    context.fields.length === target.fields.length &&
    !fields.some((field) => field.transient || field.options.skip);
  const copy =
    (isSimple ? copying.writtenOut(type, value, fieldsOf(type)) : undefined) ??
    copying.by(value, copiers.ofRoot(type), isDeep ? copies : "undefined");
  const parameters = `${value}: ${text}${isDeep ? `, ${copies}?: unknown` : ""}`;
  const code = lines(
    isDeep && `/** \`${copies}\` is for other copy functions: with it, what was one object stays one. */`,
    block(`${data.head(copyName(target.name, options))}(${parameters}): ${text}`, `return ${copy};`),
  );
  return [{ code, remedy: 'To rename it, set cloneMethod="...".' }, ...copiers.declarations];
}

function warnOfSharedInstance({ warning }: Context, type: ResolvedType, methods: readonly string[]): void {
  const base = classBehind(type) ?? (shapeOf(type).kind === "text" ? type : undefined);
  const isShared = base && ["instance", "text"].includes(shapeOf(base).kind) && !extendedCollection(base);
  if (!isShared || methods.some((method) => hasCallableMethod(type, method))) return;
  warning({
    code: "shared-state",
    message: `Each ${type.name ?? type.text} is an instance of a class with no ${methods[0]}(), so its copy is the same object.`,
    remedy: "Give the class that method, as with @geci cloner, or write this function by hand.",
  });
}
