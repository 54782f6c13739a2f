import {
  defineGenerator,
  suggest,
  type Context,
  type Field,
  type GeneratedMember,
  type OptionValues,
  type ResolvedType,
} from "../../src/kit/index.js";
import { readerOf } from "../shared/objects/members.js";
import { reportUnreachable } from "../shared/objects/values.js";
import { includesKind, isUnresolved } from "../shared/types/types.js";
import { Forwarding, hasOwnSymbol, type Member } from "./forwarding.js";
import { Receivers } from "./receiver.js";

const OPTIONS = {
  to: { type: "list", default: [], on: "target", doc: "The fields to forward to, besides the tagged ones." },
  methods: { type: "memberFilter", doc: "Which methods and properties to forward." },
  as: { type: "string", doc: "Forwards only the members that this interface has." },
} as const;

type Options = OptionValues<typeof OPTIONS>;

/** Forwards the public methods and properties of a field, with all their types. */
export const delegate = defineGenerator({
  name: "delegate",
  doc: "Forwards the public methods and properties of a field.",
  options: OPTIONS,
  membersOnly: true,
  fieldTagAlone: true,
  companion: true,
  generate(context) {
    const offeredBy = new Map<string, Field>();
    const receivers = new Receivers(context);
    return delegatesOf(context).flatMap((field) => {
      return (canReach(context, field) ? membersOf(context, field) : []).flatMap((member): GeneratedMember[] => {
        const remedy = `Write it by hand, or leave it out with methods="!name ~ /^${member.name.replace(/[^\w\s-]/g, "\\$&")}$/" on "${field.name}".`;
        const rival = offeredBy.get(member.name);
        offeredBy.set(member.name, rival ?? field);
        if (!rival) return [{ code: new Forwarding(context, receivers, field, member).code(), at: field, remedy }];
        const message = `Both "${rival.name}" and "${field.name}" offer "${member.name}".`;
        context.error({ code: "name-clash", message, remedy, at: field });
        return [];
      });
    });
  },
});

function delegatesOf({ target, fields, options, error }: Context<Options>): Field<Options>[] {
  const candidates = [...target.fields, ...target.accessors];
  const named = options.to.flatMap((name) => {
    const field =
      candidates.findLast((other) => other.name === name) ?? candidates.findLast((other) => other.publicName === name);
    const remedy = suggest(
      name,
      candidates.map((other) => other.name),
    );
    if (!field) error({ code: "unknown-field", message: `to="${name}" names no field.`, remedy, option: "to" });
    return field ?? [];
  });
  // A base class forwards to its own tagged fields already.
  const marked = [...fields, ...target.accessors].filter(
    (field) => field.tagged && !field.inherited && !field.options.skip,
  );
  // A getter's tag also reaches its field, and only one of the two is to be forwarded to.
  const tagged = marked.some(({ own }) => own.tagged) ? marked.filter(({ own }) => own.tagged) : marked;
  if (options.to.length + tagged.length > 0) return [...new Set([...tagged, ...named])];
  if (fields.length === 1) return [...fields];
  error({
    code: "unknown-field",
    message: `${target.name} has ${fields.length} fields, so it is not clear which to forward to.`,
    remedy: 'Tag the field with /** @geci delegate */, or name it with to="...".',
  });
  return [];
}

function canReach(context: Context, field: Field): boolean {
  const { target, error } = context;
  const reader = readerOf(target, field);
  if (!reader) {
    reportUnreachable(context, field, "give it a getter");
    return false;
  }
  if (!field.optional && !includesKind(reader.resolvedType, "null", "undefined", "any", "unknown")) return true;
  if (isUnresolved(reader.resolvedType)) return false;
  error({
    code: "wrong-target",
    message: `"${field.name}" may hold nothing to forward to.`,
    remedy: 'Give it the type of an object that is always there, or name a getter that finds one with to="...".',
    at: field,
  });
  return false;
}

const allMembers = ({ fields, accessors, methods }: ResolvedType): Member[] => [...fields, ...accessors, ...methods];

function membersOf({ typeNamed, isHandWritten, error }: Context, field: Field<Options>): Member[] {
  const { as, methods = () => true } = field.options;
  const view = as === undefined ? field.resolvedType : typeNamed(as);
  const at = field.tagged ? field : undefined;
  if (!view) {
    error({
      code: "unknown-type",
      message: `as="${as}" names no type here.`,
      remedy: "Import it, or check the spelling.",
      at,
      option: "as",
    });
    return [];
  }
  const isPublic = ({ access, name }: Member): boolean => access === "public" && name !== "constructor";
  const wanted = new Map(
    allMembers(view)
      .filter(isPublic)
      .map((member) => [member.name, member]),
  );
  const offered = allMembers(field.resolvedType).filter((member) => isPublic(member) && wanted.delete(member.name));
  for (const { name } of [...wanted.values()].filter(
    (member) => !member.optional && methods(member) && !isHandWritten(member.name),
  )) {
    const message = `${as} has "${name}", and "${field.name}" does not.`;
    error({
      code: "unknown-method",
      message,
      remedy: "Write it by hand, or leave it out with methods.",
      at,
      option: "as",
    });
  }
  // An optional member under a symbol is a hook that the object calls on itself.
  return offered.filter(
    (member) => !isHandWritten(member.name) && !(member.optional && hasOwnSymbol(member)) && methods(member),
  );
}
