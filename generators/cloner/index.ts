import {
  defineGenerator,
  key,
  prefixed,
  property,
  type Context,
  type Field,
  type GeneratedMember,
  type OptionValues,
} from "../../src/kit/index.js";
import { isConstant } from "../state/assigned.js";
import { constructorCall } from "../state/construction.js";
import { Duplicate, handOverName, transfer, type NewValue } from "../state/duplicate.js";
import { assignment, setterOf, takesNoArguments } from "../state/members.js";
import { busyField, checkBuiltInBase, isCyclic } from "../state/values.js";
import { block } from "../text/code.js";
import { Copying } from "./copying.js";

const OPTIONS = {
  deep: { type: "boolean", default: false, doc: "Copies all that is mutable, not just the top level of collections." },
  cloneMethod: {
    type: "string",
    default: "copy",
    on: "target",
    doc: "The method's name. A deep copy also calls it on the objects inside.",
  },
  withers: { type: "boolean", default: true, doc: "Writes `withX(x)`." },
} as const;

type Options = OptionValues<typeof OPTIONS>;

/** `copy()` and `withX(x)`. */
export const cloner = defineGenerator({
  name: "cloner",
  doc: "`copy()`, and a `withX(x)` for each field.",
  options: OPTIONS,
  membersOnly: true,
  generate(context) {
    const { fields, options, isHandWritten } = context;
    const isOwn = isHandWritten(options.cloneMethod);
    if (!isUsable(context, isOwn) || !checkBuiltInBase(context)) return [];
    const duplicate = isOwn ? undefined : new Duplicate(context, constructorCall(context));
    const remedy = 'To rename it, set cloneMethod="...".';
    return [
      ...(duplicate ? copyMethod(context, duplicate) : []).map((code) => ({ code, remedy })),
      handOver(context),
      ...fields.filter((field) => field.options.withers).map((field) => wither(context, field, duplicate)),
    ];
  },
});

function isUsable({ target, options: { cloneMethod }, error }: Context<Options>, isHandWritten: boolean): boolean {
  const signature = target.methods
    .find(({ name, inherited }) => name === cloneMethod && !inherited)
    ?.signatures.find(takesNoArguments);
  const givesCopy = signature && (signature.returnsThis || target.resolvedType.accepts(signature.resolvedReturnType));
  if (cloneMethod !== "" && !(cloneMethod in Object.prototype) && (!isHandWritten || givesCopy)) return true;
  const message = `"${cloneMethod}" cannot be the method that copies: ${isHandWritten ? "this class has a member of that name that does not take nothing and give a copy" : "no method can have that name"}.`;
  error({ code: "name-clash", message, remedy: 'Choose another name with cloneMethod="...".', option: "cloneMethod" });
  return false;
}

function copier(context: Context<Options>): { copying: Copying; valueOf: NewValue<Options> } {
  const copying = new Copying(context, context.options.cloneMethod);
  return { copying, valueOf: (field, read, type) => copying.copyOf(field, type, read, field.options.deep) };
}

function copyMethod(context: Context<Options>, duplicate: Duplicate<Options>): string[] {
  const { copying, valueOf } = copier(context);
  const head = `${key(context.options.cloneMethod)}(): this`;
  const circular = context.fields.filter(
    (field) => !field.static && field.options.deep && isCyclic(context, field, ...copying.methods),
  );
  // What may lead back here is copied once the new object exists and can be pointed at.
  const created = duplicate.create((field, read, type) =>
    circular.includes(field) ? read : valueOf(field, read, type),
  );
  const filled = duplicate.fill([...new Set([...duplicate.rest(), ...circular])], valueOf);
  if (circular.length === 0) return [block(head, copying.helpers(), created, filled, "return copy;")];
  const map = context.global("Map");
  const { declaration, reference } = busyField(context, "copying", `${map}<unknown, unknown>`);
  const body = [
    `const outer = ${reference};`,
    "if (outer?.has(this)) return outer.get(this) as this;",
    created,
    `${reference} = (outer ?? new ${map}()).set(this, copy);`,
    `${block("try", filled, "return copy;")} ${block("finally", `${reference} = outer;`)}`,
  ];
  return [declaration, block(head, copying.helpers(), body)];
}

function handOver(context: Context<Options>): string | undefined {
  const { target, fields } = context;
  const hidden = fields.filter(
    (field) => !field.static && !field.inherited && field.access === "private" && !isConstant(field),
  );
  if (hidden.length === 0 || !target.subclassed) return undefined;
  const { copying, valueOf } = copier(context);
  const statements = hidden.map((field) => transfer(context, field, valueOf));
  return `/** Copies what a subclass cannot reach. */\n${block(`protected ${handOverName(target.name)}(copy: this): void`, copying.helpers(), statements)}`;
}

function wither(
  context: Context<Options>,
  field: Field<Options>,
  duplicate: Duplicate<Options> | undefined,
): GeneratedMember | undefined {
  const { target, options } = context;
  const isPassed = duplicate?.passed.includes(field) === true;
  if (
    field.static ||
    isConstant(field) ||
    (field.readonly && field.derived && !isPassed) ||
    (field.abstract && field.readonly)
  )
    return undefined;
  const head = `${field.doc}${key(prefixed("with", field.publicName))}(value: ${field.writeType}): this`;
  const member = (...body: (string | string[])[]): GeneratedMember => ({
    code: block(head, ...body, "return copy;"),
    at: field,
    remedy: 'To do without it, tag the field with /** @geci cloner withers="false" */.',
  });
  // A readonly value goes in through the constructor, which may check it, compute from it, or freeze the object.
  if (duplicate && isPassed && field.readonly && duplicate.rest().every(({ reachable }) => reachable)) {
    const { copying, valueOf } = copier(context);
    const replaced: NewValue<Options> = (other, read, type) => (other === field ? "value" : valueOf(other, read, type));
    const body = [...duplicate.create(replaced), ...duplicate.fill(duplicate.rest(), replaced)];
    return member(copying.helpers(), body);
  }
  const setter = field.reachable ? undefined : setterOf(target, field.publicName, true);
  // The base class has its own wither for what it keeps private, which copies through this class's method.
  if (!field.reachable && !setter) return undefined;
  const copied = `const copy = ${property("this", options.cloneMethod)}()${duplicate ? "" : " as this"};`;
  return member(copied, setter ? setter.code("copy", "value") : assignment(context, field, "copy", "value"));
}
