// Attaches constraints to the forms that they apply to.
import type { DocTag, Field, ResolvedType } from "../../../src/kit/index.js";
import { literalText } from "../../shared/types/unions.js";
import { mayLack, valueFormOf, type Form, type Named, type ValueForm } from "../form/form.js";
import type { Forms } from "../form/forms.js";
import { KINDS, TAG_NAMES, type Subject } from "./table.js";
import { complain, keeps, statedBy, tagsOn, warnOfIgnored, type Constraint } from "./tags.js";

/** A form without the brands and constraints around it. */
export const bareOf = (form: Form): Form => (form.kind === "named" && !form.callee ? bareOf(form.json().form) : form);

export const isBig = (form: Form): boolean => form.kind === "text" && form.of === "bigint";

function subjectOf(given: Form): Subject | undefined {
  const form = bareOf(given);
  if (form.kind === "primitive") return form.json === "boolean" ? undefined : form.json;
  if (form.kind === "list" || form.kind === "tuple") return "list";
  const [only, ...more] = form.kind === "union" ? new Set(form.members.map(subjectOf)) : [];
  return isBig(form) ? "number" : more.length === 0 ? only : undefined;
}

/** Whether the form's reader checks this anyway, as with `@format date-time` on a `Date`. */
const isImplied = (form: Form, { name, text }: Constraint): boolean =>
  form.kind === "text" &&
  name === "format" &&
  (form.of === "Date" ? text === "date-time" : form.of === "URL" && ["uri", "url"].includes(text));

function isFor(form: Form, { subject, takes }: Constraint): boolean {
  if (subject) return subject === subjectOf(form);
  return !takes || !form.type || form.type.generic || form.kind === "converted" || takes.accepts(form.type.nonNull);
}

/** Wraps a form in constraints. They are assigned to its parts later, once those parts are known. */
export function constrained(forms: Forms, form: Form, constraints: readonly Constraint[]): Form {
  if (constraints.length === 0 || form.kind === "nothing") return form;
  let inner: Form = form;
  const { name, type, text } = form;
  const id = `${form.id} with ${constraints.map(({ tag }) => tag.id).join()}`;
  const wrapper: Named = {
    kind: "named",
    id,
    name,
    type,
    text,
    callee: undefined,
    hasMapType: false,
    constraints: [],
    json: () => valueFormOf(inner),
  };
  forms.later(() => {
    const isOwn = (one: Constraint): boolean => isFor(form, one);
    const others = constraints.filter((one) => !isOwn(one) && !isImplied(bareOf(form), one));
    wrapper.constraints = constraints.filter(isOwn);
    if (others.length > 0) inner = passedOn(forms, form, others, `${id} inside`);
  });
  return wrapper;
}

function passedOn(forms: Forms, form: Form, constraints: readonly Constraint[], id: string): Form {
  const constrainedValue = (valueForm: ValueForm): ValueForm => ({
    ...valueForm,
    form: constrained(forms, valueForm.form, constraints),
  });
  if (form.kind === "list") return { ...form, id, item: constrainedValue(form.item) };
  if (form.kind === "converted") return { ...form, id, wire: constrainedValue(form.wire) };
  if (form.kind === "named" && !form.callee) {
    const inner = constrainedValue(form.json());
    return { ...form, id, json: () => inner };
  }
  const members = form.kind === "union" ? form.members : [];
  const suits = (member: Form, one: Constraint): boolean => isFor(member, one) || isImplied(member, one);
  const takes = (member: Form, one: Constraint): boolean =>
    suits(member, one) || (bareOf(member).kind === "list" && !members.some((other) => suits(other, one)));
  for (const one of constraints.filter((other) => !members.some((member) => takes(member, other)))) {
    if (one.takes) {
      const message = `@check ${one.text} takes ${one.takes.text}, and stands on ${form.text()}.`;
      complain(forms.context, one.tag, message, "Name a function that takes this type.");
      continue;
    }
    const subject = subjectOf(form);
    const fitting = [...KINDS].filter(([, kind]) => kind.subject === subject).map(([name]) => `@${name}`);
    const remedy =
      fitting.length > 0 ? `For a ${subject} there are ${fitting.join(", ")}.` : "Remove it, or write a @check.";
    complain(forms.context, one.tag, `@${one.name} is for a ${one.subject}, and stands on ${form.text()}.`, remedy);
  }
  if (form.kind !== "union") return form;
  return {
    ...form,
    id,
    members: members.map((member) =>
      constrained(
        forms,
        member,
        constraints.filter((one) => takes(member, one)),
      ),
    ),
  };
}

export const constraintsIn = (forms: Forms, places: readonly (readonly DocTag[])[]): Constraint[] =>
  [...places].reverse().flatMap((tags) => statedBy(forms.context, tags).constraints);

/** Adds the constraints and the `@default` that a field's JSDoc tags state. */
export function withFieldRules(forms: Forms, valueForm: ValueForm, field: Field, type: ResolvedType): ValueForm {
  for (const tag of field.commentTags.filter(({ name }) => TAG_NAMES.includes(name)))
    warnOfIgnored(
      forms.context,
      tag,
      `Nothing checks this @${tag.name}.`,
      "Put it in a /** */ comment above the field.",
    );
  const places = [field.docTags, ...tagsOn(type), ...tagsOn(type.nonNull)];
  const fallback = places.map((tags) => statedBy(forms.context, tags).fallback).find(Boolean);
  const ruled = {
    ...valueForm,
    fallback,
    form: constrained(forms, valueForm.form, constraintsIn(forms, [field.docTags])),
  };
  forms.atEnd(() => {
    const fault = fallback && faultIn(ruled, fallback.value);
    if (fault)
      complain(
        forms.context,
        fallback.tag,
        `The default of "${field.name}" ${fault}.`,
        "Give it a value that would be taken as input.",
      );
  });
  return fallback?.tag.inPackage && typeof fallback.value !== subjectOrKind(valueForm.form)
    ? { ...ruled, fallback: undefined }
    : ruled;
}

const subjectOrKind = (form: Form): string | undefined =>
  bareOf(form).kind === "primitive" ? (subjectOf(form) ?? "boolean") : undefined;

const WRONG_TYPE = "is not of its type";

/** Why this JSON would be rejected, as far as that is known without running the user's code. */
function faultIn({ form, hasNull }: Pick<ValueForm, "form" | "hasNull">, value: unknown): string | undefined {
  if (value === null && hasNull) return undefined;
  const first = (faults: readonly (string | undefined)[]): string | undefined => faults.find(Boolean);
  const unless = (holds: boolean): string | undefined => (holds ? undefined : WRONG_TYPE);
  switch (form.kind) {
    case "primitive":
      return unless(typeof value === form.json && (form.literal ?? literalText(value)) === literalText(value));
    case "text":
      return unless(
        typeof value === "string" &&
          (form.of === "Date" ? !Number.isNaN(Date.parse(value)) : !isBig(form) || /^-?\d+$/.test(value)),
      );
    case "list":
      return Array.isArray(value) ? first(value.map((item) => faultIn(form.item, item))) : WRONG_TYPE;
    case "tuple":
      return Array.isArray(value) && (form.rest !== undefined || value.length <= form.items.length)
        ? first(
            form.items.map((item, index) =>
              index < value.length ? faultIn(item, value[index]) : unless(item.optional),
            ),
          )
        : WRONG_TYPE;
    case "object": {
      if (typeof value !== "object" || value === null || Array.isArray(value)) return WRONG_TYPE;
      const held = new Map(Object.entries(value));
      const rest = form.others.length === 1 ? form.others.find(({ keys }) => !keys) : undefined;
      const others = [...held].filter(([name]) => !form.properties.some(({ key }) => key === name));
      return first([
        ...form.properties.map((one) =>
          held.has(one.key) ? faultIn(one, held.get(one.key)) : unless(mayLack(one) || one.hasDefault?.() === true),
        ),
        ...others.map(([, item]) => rest && faultIn(rest, item)),
      ]);
    }
    case "union": {
      const faults = form.members.map((member) => faultIn(valueFormOf(member), value));
      return faults.includes(undefined) ? undefined : (faults.find((fault) => fault !== WRONG_TYPE) ?? WRONG_TYPE);
    }
    case "named": {
      const asRead = isBig(bareOf(form)) ? Number(value) : value;
      const fault = faultIn(form.json(), value);
      const broken = fault ? undefined : form.constraints?.find((one) => !keeps(one, asRead));
      return fault ?? (broken && `breaks @${broken.name} ${broken.text}`.trim());
    }
    case "instance":
      return faultIn(form.json(), value);
    case "converted":
      return faultIn(form.wire, value);
    default:
      return unless(form.kind !== "nothing");
  }
}

/** Warns that a field's constraints are ignored because `rules` is not set. Returns whether it warned. */
export function warnOfUnkeptRules({ context }: Forms, field: Field): boolean {
  const types = [field.writtenType, field.writtenType.nonNull, ...field.writtenType.nonNull.arguments];
  const tags = [...field.docTags, ...types.flatMap(({ aliases }) => aliases.flatMap(({ docTags }) => docTags))];
  const tag = tags.find(
    ({ name, inPackage }) => !inPackage && (KINDS.has(name) || name === "check" || name === "default"),
  );
  if (tag)
    context.warning({
      code: "unkept-rule",
      message: `"${field.name}" has @${tag.name}, and the mapper keeps no rules unless it is told to.`,
      remedy: 'Set rules to have them checked, or rules="false" to leave them as comments.',
    });
  return tag !== undefined;
}
