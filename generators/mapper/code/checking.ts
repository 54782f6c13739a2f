import { key as keyText } from "../../../src/kit/index.js";
import { closure, list, literalKey } from "../../shared/code/code.js";
import { textTester } from "../../shared/types/strings.js";
import { bareOf } from "../constraints/apply.js";
import {
  mayLack,
  isRecursiveForm,
  recordValues,
  valueFormOf,
  type Form,
  type Struct,
  type ValueForm,
} from "../form/form.js";
import { call, MappingCode } from "./mapping-code.js";
import { prepared } from "./preparing.js";
import { unionStatements, type ReadingCode } from "./reading-unions.js";
import { plainReader, Reading } from "./reading.js";

/** Writes the functions that find every problem in a map. They run only after reading failed, so need not be fast. */
export class Checking extends MappingCode implements ReadingCode {
  readonly #reading: Reading;
  /** The forms that this region reads itself. Forms inside another class may use names that are not accessible here. */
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

  protected signature(): [string, string] {
    return ["unknown", "unknown"];
  }

  typed(code: string): string {
    return code;
  }

  expression(form: Form, value: string): string {
    return call(this.#check(form), value);
  }

  callback(valueForm: ValueForm, isOptional = valueForm.hasUndefined, isItem = true): string {
    if (valueForm.form.kind === "anything" && !valueForm.form.isObject) return this.use("asItIs");
    const check = this.#check(valueForm.form);
    const orNull = valueForm.hasNull || (isItem && valueForm.hasUndefined) ? call(this.use("nullable"), check) : check;
    return isOptional ? call(this.use("optional"), orNull) : orNull;
  }

  #check(form: Form): string {
    const reader = form.kind === "text" ? form.reader : plainReader(form);
    if (reader) return this.use(reader);
    if (form.kind === "primitive" && form.literal) return call(this.use("exactly"), form.literal);
    if (form.kind === "nothing") return this.use("noValue");
    if (form.kind === "parameter" || form.kind === "anything") return this.use("asItIs");
    if (form.kind === "named" && form.constraints?.length) return this.functionOf(form);
    if (form.kind === "named") return this.callback(form.json(), false);
    return (isRecursiveForm(form) ? undefined : this.#combined(form)) ?? this.functionOf(form);
  }

  #combined(form: Form): string | undefined {
    if (form.kind === "list") return call(this.use("eachItem"), this.callback(form.item));
    const values = form.kind === "object" && recordValues(form);
    if (values) return call(this.use("eachValue"), this.callback(values));
    if (form.kind !== "tuple") return undefined;
    const checks = (valueForms: readonly ValueForm[]): string =>
      list(
        "[",
        valueForms.map((valueForm) => this.callback(valueForm)),
        "]",
      );
    const rest = form.rest ? this.callback(form.rest) : this.use("noValue");
    return call(this.use("eachItem"), rest, checks(form.items), form.tail.length > 0 ? checks(form.tail) : undefined);
  }

  body(form: Form): string[] {
    const combined = this.#combined(form);
    if (combined) return [`return ${call(combined, this.value)};`];
    if (form.kind === "object") return [`return ${this.#keys(form)};`];
    if (form.kind === "instance" || form.kind === "converted" || form.kind === "named") {
      const json = form.kind === "converted" ? form.wire : form.json();
      const check =
        json.form.kind === "object" && form.kind === "instance"
          ? this.#keys(json.form)
          : call(this.callback(json), this.value);
      // If possible, also read the value, since a constructor or a converter has checks of its own.
      if ((!this.#readable.has(form) && !isRuledPrimitive(form)) || isRecursiveForm(form)) return [`return ${check};`];
      return [
        `${check};`,
        `return ${this.#reading.valueExpression(valueFormOf(form), this.value, undefined, "excluded")};`,
      ];
    }
    const statements = unionStatements(
      this,
      form.kind === "union" ? form : { ...form, kind: "union", members: [form] },
    );
    // Several members may check the same value at every level, so the results are cached.
    return isRecursiveForm(form)
      ? [`return ${call(this.use("checkOnce"), this.functionOf(form), this.value, closure(statements))};`]
      : statements;
  }

  #keys({ properties, others, allowedKeys }: Struct): string {
    const pair = (key: string, check: string): string => `${literalKey(keyText(key))}: ${check}`;
    const checks = properties.map((held) => {
      const isOptional = mayLack(held) || Boolean(held.formerKeys?.length) || held.hasDefault?.() === true;
      return pair(held.key, this.callback(held, isOptional, false));
    });
    const passed = [...new Set(allowedKeys)].filter((key) => !properties.some((held) => held.key === key));
    const rests = others.map(
      (valueForm) =>
        `[${this.callback(valueForm)}${valueForm.keys ? `, ${textTester(this.context, valueForm.keys)}` : ""}]`,
    );
    const literal = list("{", [...checks, ...passed.map((key) => pair(key, this.use("asItIs")))], "}");
    return call(
      this.use("checkKeys"),
      prepared(this, this.value, properties),
      literal,
      ...rests,
      allowedKeys && `[${this.use("noKey")}]`,
    );
  }
}

const isRuledPrimitive = (form: Form): boolean => form.kind === "named" && bareOf(form).kind === "primitive";
