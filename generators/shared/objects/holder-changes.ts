// Writes `with` and `withX` for a class that keeps its state in one field, such as `props`.
import {
  key,
  prefixed,
  type Context,
  type Field,
  type GeneratedMember,
  type OptionValues,
} from "../../../src/kit/index.js";
import { block, list, literalKey, typeArguments } from "../code/code.js";
import { chosenInput } from "./field-analysis.js";
import type { CopyStrategy } from "./carrying.js";
import { ChangeMethod } from "./change-method.js";
import { changeIn, hasFixedValue } from "./changes.js";
import { keysType } from "./constructor-code.js";
import { Duplicate } from "./duplicate.js";
import { aliasOf, HOLDER_OPTIONS, memberName, type Holder } from "./holder.js";
import { inputFrom } from "./input.js";
import { validation } from "./named-method.js";
import { hasOwnMethod } from "./values.js";

type Options = OptionValues<typeof HOLDER_OPTIONS> & {
  readonly wither: string | undefined;
  readonly factory: string | undefined;
};

export const witherName = (field: Field<Options>): string =>
  field.options.wither ?? prefixed("with", memberName(field));

export class HolderChanges<Own extends Options> {
  readonly #context: Context<Own>;
  readonly #holder: Holder<Own>;
  readonly #duplicate: Duplicate<Own>;
  readonly #copyStrategy: (source: string) => CopyStrategy<Own>;
  readonly #changeMethod: ChangeMethod;
  /** Whether a plain `new` with the original's values is enough to make the copy. */
  readonly #isPlain: boolean;
  #isChangeMethodUsed = false;

  constructor(
    context: Context<Own>,
    holder: Holder<Own>,
    duplicate: Duplicate<Own>,
    copyStrategy: (source: string) => CopyStrategy<Own>,
    generator: string,
  ) {
    const { analysis, replica } = duplicate;
    const { field } = holder;
    this.#context = context;
    this.#holder = holder;
    this.#duplicate = duplicate;
    this.#copyStrategy = copyStrategy;
    this.#changeMethod = new ChangeMethod(context, "remade", generator);
    const isMadeAgain = (other: Field<Own>): boolean =>
      other === field ||
      replica.isPassed(other) ||
      hasFixedValue(other) ||
      (other.readonly && analysis.dependenciesOf(other).fields.has(field));
    this.#isPlain =
      analysis.inputOf(field) !== undefined &&
      !context.options.factory &&
      copyStrategy("this").copies === undefined &&
      context.target.reference !== undefined &&
      !context.target.abstract &&
      !context.target.subclassed &&
      !replica.entryPoint.lost &&
      replica.state.every(isMadeAgain) &&
      validation(context, "copy", true).length === 0;
    if (analysis.handlingOf(field) === "converted" && !chosenInput(field))
      context.warning({
        code: "changed-input",
        message: `The constructor changes "${field.name}", and a changed copy gives it properties that it has changed already.`,
        remedy:
          'If a second time does no harm, set input="idempotent". Or change the values in a static method that calls the constructor.',
        option: "of",
      });
  }

  get #result(): string {
    return this.#isPlain ? this.#context.target.type : "this";
  }

  /** Writes a statement that returns a copy with these entries merged into its state. */
  #returning(entries: readonly string[]): string {
    const { target } = this.#context;
    const { field } = this.#holder;
    const code = list("{", [`...${field.on("this")}`, ...entries], "}");
    if (!this.#isPlain) {
      this.#isChangeMethodUsed = true;
      return `return ${this.#changeMethod.call("this", `{ ${key(field.publicName)}: ${code} }`)}${target.reference ? " as this" : ""};`;
    }
    const change = { name: field.publicName, field, type: field.resolvedType, given: "true", code, orElse: () => code };
    const passed = this.#duplicate.replica.entryPoint.arguments(
      this.#copyStrategy("this"),
      this.#duplicate.plan([change], true).updates,
    );
    return `return ${list(`new ${target.name}${typeArguments(target.typeParameters)}(`, passed, ")")};`;
  }

  withMethod(): string {
    const inputs = this.#holder.properties.map((property) => ({
      ...inputFrom(property, property.options),
      name: property.name,
    }));
    const entries = inputs.map((input) => {
      const { given, code } = changeIn("changes", input);
      return `...(${given} && { ${literalKey(key(input.name))}: ${code} })`;
    });
    return block(`with(changes: ${keysType(inputs, () => true)}): ${this.#result}`, this.#returning(entries));
  }

  withers(isWanted: (property: Field<Own>) => boolean = () => true): GeneratedMember[] {
    return this.#holder.properties
      .filter((property) => isWanted(property) && !hasOwnMethod(this.#context, witherName(property)))
      .map((property) => ({
        code: block(
          `${property.doc}${key(witherName(property))}(value: ${aliasOf(this.#context, property) ?? property.type}): ${this.#result}`,
          this.#returning([`${literalKey(property.key)}: value`]),
        ),
        at: property,
        remedy: 'To rename it, set wither="..." on the property, or rename="..." on the class.',
      }));
  }

  /** The private method that `with` and the `withX` methods call, if any of them needs it. */
  shared(): string | undefined {
    if (!this.#isChangeMethodUsed) return undefined;
    const [changeMethod, { field }] = [this.#changeMethod, this.#holder];
    const input = { ...inputFrom(field, field.options), field };
    const body = this.#duplicate.changed(this.#copyStrategy(changeMethod.source), [
      changeIn(changeMethod.changes, input),
    ]);
    return changeMethod.declaration(changeMethod.changesType([input]), body);
  }
}
