import { operand } from "../../../src/kit/index.js";
import { closure } from "../../shared/code/code.js";
import { bareOf } from "../constraints/apply.js";
import { isRecursiveForm, type Form, type Property } from "../form/form.js";
import { Collecting } from "./collecting.js";
import { call, type At, type MappingCode } from "./mapping-code.js";
import { Reading } from "./reading.js";

/**
 * Runs `Collecting` only for the problems that it finds, after `fromMap` has failed. It also looks inside other
 * classes' maps, whose types and converters may not be accessible here, so it names no type.
 */
export class Checking extends Collecting {
  readonly #reading: Reading;
  /** The forms that this region reads itself. */
  readonly #readable: ReadonlySet<Form>;

  constructor(context: MappingCode["context"], readable: ReadonlySet<Form>) {
    super(context, "check");
    this.#reading = new Reading(context);
    this.#readable = readable;
  }

  override locals(): string[] {
    return [...this.#reading.locals(), ...super.locals()];
  }

  protected override hasTrail(): boolean {
    return false;
  }

  protected override isLocal(): boolean {
    return !this.context.region.topLevel;
  }

  protected override typeOf(): undefined {
    return undefined;
  }

  protected override contained(_form: Form, _container: string, items: string): string {
    return items;
  }

  override member(form: Form, value: string): string {
    return isRecursiveForm(form) ? call(this.functionOf(form), value) : this.expression(form, value);
  }

  override expression(form: Form, value: string, at?: At): string {
    if (form.kind === "parameter") return value;
    if (form.kind === "named" && !form.constraints?.length)
      return this.valueExpression(form.json(), value, undefined, "undefined", true);
    if (form.kind === "named" || form.kind === "instance" || form.kind === "converted")
      return call(this.functionOf(form), value);
    return super.expression(form, value, at);
  }

  override body(form: Form): string[] {
    if (form.kind === "union" && isRecursiveForm(form))
      // Several members may check the same value at every level, so the results are cached.
      return [`return ${call(this.use("checkOnce"), this.functionOf(form), this.value, closure(super.body(form)))};`];
    if (form.kind === "object") return super.body({ ...form, properties: form.properties.map(asInMap) });
    if (form.kind !== "named" && form.kind !== "instance" && form.kind !== "converted") return super.body(form);
    const check = call(operand(this.callback(form.kind === "converted" ? form.wire : form.json())), this.value);
    const isRuledPrimitive = form.kind === "named" && bareOf(form).kind === "primitive";
    // If possible, also read the value, since a constructor or a converter has checks of its own.
    const isRead = (this.#readable.has(form) || isRuledPrimitive) && !isRecursiveForm(form);
    return [`${check};`, `return ${isRead ? this.#reading.expression(form, this.value) : this.value};`];
  }
}

/** A key may be missing if the class has a default for it, or if an earlier release wrote the value under another. */
const asInMap = (held: Property): Property => ({
  ...held,
  name: held.key,
  optional: held.optional || Boolean(held.formerKeys?.length) || held.hasDefault?.() === true,
});
