import { callIn, key as keyText, mentions, publicNameOf, quote, withoutParentheses } from "../../../src/kit/index.js";
import { block, calleeIn, list, literalKey } from "../../shared/code/code.js";
import type { Value } from "../../shared/objects/input.js";
import { textTester } from "../../shared/types/strings.js";
import { bareOf } from "../constraints/apply.js";
import { jsonCode, type Constraint } from "../constraints/tags.js";
import {
  isRecursiveForm,
  literalOf,
  recordValues,
  valueFormOf,
  type Form,
  type Struct,
  type Tuple,
  type ValueForm,
} from "../form/form.js";
import { call, valueFormText, type At, type MappingCode } from "./mapping-code.js";
import type { ObjectRead, ObjectReadSettings, WantedKey } from "./object-read.js";
import { prepared } from "./preparing.js";
import { Reading } from "./reading.js";

/** The name of the primitive's alias, if that states all its constraints. One function then serves every use. */
function ruledAliasOf(form: Form): string | undefined {
  if (form.kind !== "named" || !form.constraints?.length || bareOf(form).kind !== "primitive") return undefined;
  const aliases = form.type?.aliases ?? [];
  const stated = new Set(aliases.flatMap(({ docTags }) => docTags.map(({ id }) => id)));
  return form.constraints.every(({ tag }) => stated.has(tag.id)) ? aliases[0]?.name : undefined;
}

/** Whether the inline code for a form has a callback that returns a single literal. */
function returnsLiteral(form: Form): boolean {
  if (form.kind === "named") return !form.callee && returnsLiteral(form.json().form);
  const inner = form.kind === "list" ? form.item : form.kind === "object" ? recordValues(form) : undefined;
  return inner ? !isRecursiveForm(form) && returnsLiteral(inner.form) : literalOf(form) !== undefined;
}

/** Like `Reading`, but continues after a problem in an object or a collection, so that one pass finds them all. */
export class Collecting extends Reading {
  readonly #from: string;

  constructor(context: MappingCode["context"], verb = "parse") {
    super(context, verb);
    this.#from = this.reserve("from");
  }

  override use(helper: string): string {
    return super.use(helper === "checkOthers" ? "collectOthers" : helper);
  }

  override callback(valueForm: ValueForm): string {
    return this.#arrow(this.valueExpression(valueForm, this.value, undefined, "null", true));
  }

  /** Writes a function that returns `code`. If the code only calls a function, returns that function. */
  #arrow(code: string): string {
    if (code === this.value) return this.use("asItIs");
    const [, item] = callIn(code)?.args ?? [];
    if (item && this.canBePassed(item) && code === call(this.use("everyItem"), this.value, item))
      return call(this.use("arrayOf"), item);
    const callee = calleeIn(code, this.value);
    return callee && this.canBePassed(callee)
      ? callee
      : `(${mentions(`(${code});`, this.value) ? this.value : ""}) => ${code}`;
  }

  protected override ruledList(value: string, constraints: readonly Constraint[], inner: Form): string {
    const check = this.#arrow(this.withChecks(this.value, constraints));
    if (inner.kind === "list" && !inner.container && !this.hasTrail(inner))
      return call(this.use("everyItem"), value, this.callback(inner.item), check);
    return call(this.use("alsoChecking"), value, check, this.callback(valueFormOf(inner)));
  }

  override expression(form: Form, value: string, at?: At): string {
    const { global } = this.context;
    const alias = ruledAliasOf(form);
    if (alias) {
      const write = (name: string): string =>
        block(
          `function ${name}(${this.value}: unknown): ${form.text()}`,
          `return ${super.expression(form, this.value)};`,
        );
      return call(this.functionFor(`alias ${form.id}`, alias, this.isLocal(form), write), value);
    }
    if (form.kind === "list") {
      const items = call(this.use("everyItem"), value, this.callback(form.item));
      return form.container ? this.contained(form, form.container, items) : items;
    }
    const values = form.kind === "object" && recordValues(form);
    if (!values) return super.expression(form, value, at);
    const record = call(this.use("everyValue"), prepared(this, value, [], [values]), this.callback(values));
    return form.isMap ? `new ${global("Map")}(${global("Object")}.entries(${record}))` : record;
  }

  override body(form: Form): string[] {
    if (form.kind === "tuple") return [`return ${withoutParentheses(this.cast(this.#tuple(form), form))};`];
    return form.kind === "object" && !recordValues(form) ? this.#object(form) : super.body(form);
  }

  override fields(
    value: string,
    wanted: readonly WantedKey[],
    { allowedKeys }: ObjectReadSettings,
  ): ObjectRead & { values: Value[] } {
    const taken = new Set<string>();
    const variables = wanted.map(({ name }) => {
      const variable = this.variable(publicNameOf(name), taken);
      taken.add(variable);
      return variable;
    });
    const statements = [
      this.#objectRead(value, wanted),
      ...wanted.map((held, index) => `const ${variables[index]}${this.#annotation(held)} = ${this.#taking(held)};`),
      ...this.#refusingOthers(wanted, allowedKeys),
      `${this.use("throwIfAny")}(${this.#from}.found);`,
    ];
    const values = wanted.map(({ optional, fallback }, index) => {
      const code = variables[index] ?? "";
      return optional && !fallback ? { code, given: `${code} !== undefined`, orUndefined: code } : { code };
    });
    return { statements, variables, taken, values };
  }

  /** The compiler widens a callback's result from `"a"` to `string`, unless the variable has a type. */
  #annotation(held: WantedKey): string {
    if (!held.form || !returnsLiteral(held.form)) return "";
    const hasUndefined = held.hasUndefined === true || (held.optional === true && !held.fallback);
    return `: ${valueFormText({ ...(held as ValueForm), hasUndefined })}`;
  }

  #objectRead(value: string, wanted: readonly WantedKey[], others?: readonly ValueForm[]): string {
    const object = prepared(this, value, wanted, others);
    const isShadowed = object === value && wanted.some(({ key }) => key in Object.prototype);
    return `const ${this.#from} = ${call(this.use("fieldsOf"), isShadowed ? call(this.use("ownKeys"), object) : object)};`;
  }

  #taking(held: WantedKey): string {
    const { key, optional = false, fallback, form } = held;
    const isOptional = (optional || held.hasUndefined === true) && !fallback;
    const read = form ? this.keyed(held as ValueForm, this.value, undefined, isOptional).code : this.value;
    const helper = this.use(fallback ? "takeOr" : isOptional ? "takeIf" : "take");
    return call(helper, this.#from, quote(key), this.#arrow(read), fallback && jsonCode(fallback.value));
  }

  #refusingOthers(wanted: readonly WantedKey[], allowedKeys: readonly string[] | undefined): string[] {
    if (!allowedKeys) return [];
    const known = [...new Set([...wanted.map(({ key }) => key), ...allowedKeys])].map(quote);
    return [`${call(this.use("takeOthers"), this.#from, "{}", list("[", known, "]"), `[${this.use("noKey")}]`)};`];
  }

  #object(form: Struct): string[] {
    const { properties, others, allowedKeys } = form;
    const type = this.typeOf(form);
    const entries = properties.map((held) => `${literalKey(keyText(held.name))}: ${this.#taking(held)}`);
    // The object already has each property's name, so only renamed keys need listing.
    const known = list(
      "[",
      properties.filter(({ name, key }) => name !== key).map(({ key }) => quote(key)),
      "]",
    );
    const literal = list("{", entries, "}");
    const variable = others.length > 0 || allowedKeys ? this.variable("declared") : undefined;
    const signatures = others.map((held) =>
      list("[", [this.callback(held), ...(held.keys ? [textTester(this.context, held.keys)] : [])], "]"),
    );
    const made = variable ?? literal;
    const whole = others.length > 0 ? call(this.use("takeOthers"), this.#from, made, known, ...signatures) : made;
    const isSparse = type !== undefined && properties.some(({ optional, fallback }) => optional && !fallback);
    const annotation = (): string => (isSparse ? `: ${this.use("Sparse")}<${type}>` : type ? `: ${type}` : "");
    const declared = variable ? [`const ${variable}${annotation()} = ${literal};`] : [];
    const finish = isSparse ? `${this.use("compact")}<${type}>` : this.use("complete");
    return [
      this.#objectRead(this.value, properties, others),
      ...declared,
      ...this.#refusingOthers(properties, allowedKeys),
      `return ${call(finish, this.#from, whole)};`,
    ];
  }

  #tuple({ items, rest, tail }: Tuple): string {
    const readers = (valueForms: readonly ValueForm[]): string =>
      list(
        "[",
        valueForms.map((valueForm) => this.callback(valueForm)),
        "]",
      );
    const least = items.filter(({ optional }) => !optional).length + tail.length;
    return call(
      this.use("everyPlace"),
      call(this.use("readTuple"), this.value),
      String(least),
      readers(items),
      rest ? this.callback(rest) : this.use("noValue"),
      tail.length > 0 ? readers(tail) : undefined,
    );
  }
}
