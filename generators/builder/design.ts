import { prefixed, property, replaceThisType, type Context, type TypeParameter } from "../../src/kit/index.js";
import { angled, declarationsOf, typeArguments, usedBy } from "../shared/code/code.js";
import { addersOf, type Adders } from "./adders.js";
import type { Options } from "./options.js";
import { productOf, type Product } from "./product.js";
import { rebuildOf, type Rebuild } from "./rebuild.js";
import { BuilderInput } from "./slots.js";

/** Everything that is decided about one builder before any of its code is written. */
export class Design {
  readonly context: Context<Options>;
  readonly product: Product;
  /** With those that are left out, which the constructor may still need a value for. */
  readonly allSlots: readonly BuilderInput[];
  readonly slots: readonly BuilderInput[];
  readonly required: readonly BuilderInput[];
  /** An options object, and the slots of its keys. It is among `slots` where the object keeps it as it is. */
  readonly whole: { readonly slot: BuilderInput; readonly keys: readonly BuilderInput[] } | undefined;
  readonly adders: ReadonlyMap<BuilderInput, Adders>;
  /** The slots whose additions wait for the built object. */
  readonly deferring: readonly BuilderInput[];
  readonly name: string;
  readonly resultType: string;
  readonly typeParameters: readonly TypeParameter[];
  readonly inputsName: string;
  readonly inputsTypeParameters: readonly TypeParameter[];
  /** Whether the builder's type lists what is still missing. */
  readonly tracksMissing: boolean;
  readonly exported: "export " | "";
  readonly hasToBuilder: boolean;
  /** Where `toBuilder()` cannot just give each input its value again. */
  readonly rebuild: Rebuild | undefined;
  /** The inputs that `merge` takes from an instance, where they are not just its properties. */
  readonly merged: readonly BuilderInput[] | undefined;
  /** The builder's own fields. They are not `#private`, which would not work behind a proxy. */
  readonly own: Readonly<Record<"create" | "inputs" | "added" | "inputsOf" | "start" | "missing", string>>;

  constructor(context: Context<Options>) {
    const { options, target } = context;
    const product = productOf(context);
    this.context = context;
    this.product = product;
    const slots = product.inputs.map((input) => new BuilderInput(context, input, product));
    this.whole = wholeOf(context, product, slots);
    const kept = this.whole && product.account?.call.whole ? this.whole : undefined;
    this.allSlots = [...(kept ? [kept.slot] : []), ...slots];
    this.slots = this.allSlots.filter(({ input }) => !input.skipped);
    this.required = this.slots.filter(({ required }) => required);
    const free = (name: string): string =>
      [...this.slots, this.whole?.slot].some((slot) => slot?.setter === name) || options.buildMethod === name
        ? free(`_${name}`)
        : name;
    this.own = {
      create: free("create"),
      inputs: free("inputs"),
      added: free("added"),
      inputsOf: free("inputsOf"),
      start: free("start"),
      missing: free("missing"),
    };
    const isOwnClass = target.kind === "class" && !target.imported && product.resultType === target.type;
    const isAbstract = target.abstract && !options.factory;
    // A class that implements this one could not have a toBuilder of the same type.
    const isWanted =
      isOwnClass &&
      !isAbstract &&
      options.toBuilder &&
      this.slots.every(({ input }) => input.read ?? input.underlies ?? (input.field && !input.field.reachable)) &&
      !target.implemented &&
      !context.isHandWritten(options.builderFactoryMethod, { static: true }) &&
      !context.isHandWritten("toBuilder");
    this.rebuild = isWanted ? rebuildOf(context, product, this.slots) : undefined;
    this.hasToBuilder = isWanted && (this.rebuild !== undefined || this.slots.every(({ input }) => input.read));
    this.merged = isOwnClass ? mergedSlots(product, this.slots) : undefined;
    this.adders = new Map(this.slots.map((slot) => [slot, addersOf(context, slot, product, this)]));
    this.deferring = this.slots.filter((slot) => this.adders.get(slot)?.deferred);
    this.name = options.builderName ?? `${product.name}Builder`;
    this.resultType = replaceThisType(product.resultType, product.thisType);
    const available = inDeclarationOrder(product);
    const types = this.slots.map(({ type }) => type);
    this.typeParameters = usedBy([...types, this.resultType], available);
    this.inputsTypeParameters = usedBy(types, available);
    this.inputsName = this.freeType(`${this.name.replace(/Builder$/, "")}Inputs`);
    this.tracksMissing = options.strategy === "typed" && this.required.length > 0;
    this.exported = target.exported ? "export " : "";
  }

  get inputsType(): string {
    return this.inputsName + typeArguments(this.inputsTypeParameters);
  }

  /** The builder's type. `missing` counts only where that is tracked; left out, it is all the required inputs. */
  type(missing?: string): string {
    return (
      this.name +
      angled([...this.typeParameters.map(({ name }) => name), ...(this.tracksMissing && missing ? [missing] : [])])
    );
  }

  stepName(slot: BuilderInput): string {
    return this.freeType(`${prefixed(this.name.replace(/Builder$/, ""), slot.name)}Step`);
  }

  /** The type of the step that takes this required input; past the last, the builder's own. */
  stepType(index: number): string {
    const slot = this.context.options.strategy === "step" ? this.required[index] : undefined;
    return slot ? this.stepName(slot) + typeArguments(this.typeParameters) : this.type();
  }

  declarations(parameters: readonly TypeParameter[], ...more: string[]): string {
    return angled([...declarationsOf(parameters), ...more]);
  }

  freeType(wanted: string): string {
    return this.context.freeName(
      wanted,
      this.product.typeParameters.map(({ name }) => name),
    );
  }
}

function wholeOf(context: Context<Options>, product: Product, slots: readonly BuilderInput[]): Design["whole"] {
  const { options: input, passed } = product;
  if (!input) return undefined;
  const given = {
    type: input.parameter?.type ?? input.type,
    resolvedType: input.resolvedType.nonNull,
    admitsUndefined: false,
  };
  const options = { ...input.options, required: false, default: undefined };
  const slot = new BuilderInput(context, { ...input, ...given, options, optional: true, skipped: false }, product);
  const taken = [
    context.options.buildMethod,
    "merge",
    "fork",
    "then",
    ...slots.flatMap(({ name, setter }) => [name, setter]),
  ];
  if (
    taken.includes(slot.name) ||
    taken.includes(slot.setter) ||
    slot.name in Object.prototype ||
    input.resolvedType.parts.some(({ kind }) => kind === "null")
  )
    return undefined;
  return { slot, keys: slots.filter(({ input: key }) => passed.includes(key) && !key.skipped) };
}

/** What is worked out from the others, or is a cache, is left for the new object to work out. */
function mergedSlots({ account }: Product, slots: readonly BuilderInput[]): BuilderInput[] | undefined {
  const readable = slots.filter(({ input }) => input.read);
  const merged = readable.filter(
    ({ input: { field } }) => !field || !(field.transient || (account?.isDerived(field) && !account.inputOf(field))),
  );
  const isProperty = ({ name, input }: BuilderInput): boolean =>
    input.read?.("") === property("", name) && input.field?.access !== "private" && input.field?.access !== "protected";
  return merged.length < readable.length || !merged.every(isProperty) ? merged : undefined;
}

/** A type parameter with no default may not follow one that has one, so the class's lose theirs before a method's. */
function inDeclarationOrder({ outerTypeParameters, typeParameters }: Product): TypeParameter[] {
  const withoutDefault = (parameter: TypeParameter): TypeParameter => ({
    name: parameter.name,
    text: declarationsOf([parameter], false).join(),
  });
  return [
    ...(typeParameters.length > 0 ? outerTypeParameters.map(withoutDefault) : outerTypeParameters),
    ...typeParameters,
  ];
}
