// The objects that a wrapper forwards to.
import {
  suggest,
  type Context,
  type Field,
  type Located,
  type Members,
  type Method,
  type ResolvedType,
} from "../../src/kit/index.js";
import { readerOf, takesNoArguments } from "../shared/objects/members.js";
import { reportUnreachable } from "../shared/objects/values.js";
import { includesKind, isUnresolved } from "../shared/types/types.js";
import type { Options } from "./options.js";

export interface Destination {
  /** The name or path as the user wrote it. */
  readonly name: string;
  readonly type: ResolvedType;
  readonly typeText: () => string;
  /** Writes the expression for the destination, given the code for the wrapper. */
  readonly code: (wrapper: string) => string;
  /** Set if the destination is a plain field, so that reading it twice gives the same object. */
  readonly stored: Field | undefined;
  readonly options: Options;
  /** Where errors about the destination point. */
  readonly at: Located | undefined;
}

export function destinationsOf(context: Context<Options>): Destination[] {
  const { target, fields, options, error } = context;
  // A base class forwards to its own tagged fields already.
  const marked = [...fields, ...target.accessors].filter(
    (field) => field.tagged && !field.inherited && !field.options.skip,
  );
  // A getter's tag also applies to its field. Forward only to the one that has the tag itself.
  const tagged = marked.some(({ own }) => own.tagged) ? marked.filter(({ own }) => own.tagged) : marked;
  const chosen = options.to.length + tagged.length === 0 && fields.length === 1 ? fields : tagged;
  if (options.to.length + chosen.length === 0)
    error({
      code: "unknown-field",
      message: `${target.name} has ${fields.length} fields, so it is not clear which to forward to.`,
      remedy: 'Tag the field with /** @geci delegate */, or name it with to="...".',
    });
  const all = [...chosen.map((field) => ofField(context, field)), ...options.to.map((path) => ofPath(context, path))];
  const distinct = new Map(
    all.flatMap((destination) => (destination ? [[destination.code("this"), destination] as const] : [])),
  );
  return [...distinct.values()].filter((destination) => isAlwaysThere(context, destination));
}

function ofField(context: Context<Options>, field: Field<Options>): Destination | undefined {
  const { target } = context;
  const reader = readerOf(target, field);
  if (!reader) return void reportUnreachable(context, field, "give it a getter");
  return {
    name: field.name,
    type: field.reachable || reader.resolvedType.nullable ? reader.resolvedType : field.resolvedType,
    typeText: () => field.type,
    code: (wrapper) => reader.code(field.static ? target.name : wrapper),
    stored: field.reachable && target.fields.includes(field) ? field : undefined,
    options: field.options,
    at: field,
  };
}

function ofPath(context: Context<Options>, path: string): Destination | undefined {
  const { target, options, error } = context;
  let reached: Destination | undefined;
  for (const name of path.split(".").map((step) => step.replace(/\(\)$/, ""))) {
    const [outer, owner]: [Destination | undefined, Members<unknown>] = [reached, reached?.type ?? target];
    const isUsable = (member: Field | Method): boolean => !outer || member.reachable;
    const candidates = [...owner.fields, ...owner.accessors].filter(isUsable);
    const methods = owner.methods.filter((method) => method.reachable && !method.generatedBy);
    const method = methods.find((other) => other.name === name);
    const field =
      candidates.findLast((other) => other.name === name) ??
      (method ? undefined : candidates.findLast((other) => other.publicName === name));
    const signature = field ? undefined : method?.signatures.find(takesNoArguments);
    if (outer && !isAlwaysThere(context, outer)) return undefined;
    const type = field?.resolvedType ?? signature?.resolvedReturnType;
    if (field && !outer) reached = ofField(context, field as Field<Options>);
    else if (type) {
      const start = (wrapper: string): string => outer?.code(wrapper) ?? (method?.static ? target.name : wrapper);
      const code = (wrapper: string): string => field?.on(start(wrapper)) ?? `${method?.on(start(wrapper))}()`;
      reached = { name: path, type, typeText: () => type.text, code, stored: undefined, options, at: undefined };
    } else {
      const message = `to="${path}" names ${method ? `a method that needs arguments, and must be ${name}(): Inner` : `no field, getter or method "${name}"`}.`;
      const remedy = method
        ? "Name a method with no parameters."
        : suggest(
            name,
            [...candidates, ...methods].map((other) => other.name),
          );
      return void error({ code: "unknown-field", message, remedy, option: "to" });
    }
    if (!reached) return undefined;
    if (field) reached = called(reached, path);
  }
  return reached;
}

/** If the destination is a plain function, such as `() => Inner`, forwards to the result of calling it. */
function called(destination: Destination, path: string): Destination {
  const { type, code, stored } = destination;
  const isJustFunction =
    type.kind === "function" && !stored?.optional && type.fields.length + type.methods.length === 0;
  const result = isJustFunction ? type.signatures.find(takesNoArguments)?.resolvedReturnType : undefined;
  if (!result) return destination;
  return {
    ...destination,
    name: path,
    type: result,
    typeText: () => result.text,
    code: (wrapper) => `${code(wrapper)}()`,
    stored: undefined,
  };
}

function isAlwaysThere({ error }: Context, { name, type, stored, at }: Destination): boolean {
  if (!stored?.optional && !includesKind(type, "null", "undefined", "void", "any", "unknown")) return true;
  if (!isUnresolved(type))
    error({
      code: "wrong-target",
      message: `"${name}" may hold nothing to forward to.`,
      remedy: 'Give it the type of an object that is always there, or name a getter that finds one with to="...".',
      at,
      option: "to",
    });
  return false;
}
