import { prefixed, property, replaceThisType, type Context, type TypeParameter } from "../../src/kit/index.js";
import { angled, declarationsOf, typeArguments, usedBy } from "../shared/code/code.js";
import { addersOf, type Adders } from "./adders.js";
import type { Options } from "./options.js";
import { productOf, type Product } from "./product.js";
import { rebuildOf, type Rebuild } from "./rebuild.js";
import { BuilderInput } from "./builder-input.js";

/** Everything that is decided about one builder before any of its code is written. */
export class Design {
  readonly context: Context<Options>;
  readonly product: Product;
  /** Includes the skipped inputs, for which the constructor may still need a value. */
  readonly allBuilderInputs: readonly BuilderInput[];
  readonly builderInputs: readonly BuilderInput[];
  readonly required: readonly BuilderInput[];
  /** An options object and its keys. The object is also in `builderInputs` if a field stores it unchanged. */
  readonly whole: { readonly builderInput: BuilderInput; readonly keys: readonly BuilderInput[] } | undefined;
  readonly adders: ReadonlyMap<BuilderInput, Adders>;
  /** The inputs whose added entries are applied only after the object is built. */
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
  /** Set if `toBuilder()` cannot simply pass each field's value to the builder again. */
  readonly rebuild: Rebuild | undefined;
  /** The inputs that `merge` reads from an instance. Undefined if reading its public properties is enough. */
  readonly merged: readonly BuilderInput[] | undefined;
  /** The names of the builder's own fields. They are not `#private`, which would not work behind a proxy. */
  readonly own: Readonly<Record<"create" | "inputs" | "added" | "inputsOf" | "start" | "missing", string>>;

  constructor(context: Context<Options>) {
    const { options, target } = context;
    const product = productOf(context);
    this.context = context;
    this.product = product;
    const builderInputs = product.inputs.map((input) => new BuilderInput(context, input, product));
    this.whole = wholeOf(context, product, builderInputs);
    const kept = this.whole && product.analysis?.callable.whole ? this.whole : undefined;
    this.allBuilderInputs = [...(kept ? [kept.builderInput] : []), ...builderInputs];
    this.builderInputs = this.allBuilderInputs.filter(({ input }) => !input.skipped);
    this.required = this.builderInputs.filter(({ required }) => required);
    const free = (name: string): string =>
      [...this.builderInputs, this.whole?.builderInput].some((builderInput) => builderInput?.setter === name) ||
      options.buildMethod === name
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
      this.builderInputs.every(
        ({ input }) => input.read ?? input.isBaseObject ?? (input.field && !input.field.reachable),
      ) &&
      !target.implemented &&
      !context.isHandWritten(options.builderFactoryMethod, { static: true }) &&
      !context.isHandWritten("toBuilder");
    this.rebuild = isWanted ? rebuildOf(context, product, this.builderInputs) : undefined;
    this.hasToBuilder = isWanted && (this.rebuild !== undefined || this.builderInputs.every(({ input }) => input.read));
    this.merged = isOwnClass ? mergedInputs(product, this.builderInputs) : undefined;
    this.adders = new Map(
      this.builderInputs.map((builderInput) => [builderInput, addersOf(context, builderInput, product, this)]),
    );
    this.deferring = this.builderInputs.filter((builderInput) => this.adders.get(builderInput)?.deferred);
    this.name = options.builderName ?? `${product.name}Builder`;
    this.resultType = replaceThisType(product.resultType, product.thisType);
    const available = inDeclarationOrder(product);
    const types = this.builderInputs.map(({ type }) => type);
    this.typeParameters = usedBy([...types, this.resultType], available);
    this.inputsTypeParameters = usedBy(types, available);
    this.inputsName = this.freeType(`${this.name.replace(/Builder$/, "")}Inputs`);
    this.tracksMissing = options.strategy === "typed" && this.required.length > 0;
    this.exported = target.exported ? "export " : "";
  }

  get inputsType(): string {
    return this.inputsName + typeArguments(this.inputsTypeParameters);
  }

  /** The builder's type. `missing` applies only with `tracksMissing`, and defaults to all the required inputs. */
  type(missing?: string): string {
    return (
      this.name +
      angled([...this.typeParameters.map(({ name }) => name), ...(this.tracksMissing && missing ? [missing] : [])])
    );
  }

  stepName(builderInput: BuilderInput): string {
    return this.freeType(`${prefixed(this.name.replace(/Builder$/, ""), builderInput.name)}Step`);
  }

  /** The type of the step for the required input at `index`. After the last step, it is the builder's type. */
  stepType(index: number): string {
    const builderInput = this.context.options.strategy === "step" ? this.required[index] : undefined;
    return builderInput ? this.stepName(builderInput) + typeArguments(this.typeParameters) : this.type();
  }

  declarations(parameters: readonly TypeParameter[], ...more: string[]): string {
    return angled([...declarationsOf(parameters), ...more]);
  }

  freeType(wanted: string): string {
    const { typeParameters, options } = this.product;
    // A base class of the same name has a type for its inputs too, which this file may import.
    const taken = [...typeParameters, ...(options ? [options.resolvedType.nonNull] : [])];
    return this.context.freeName(
      wanted,
      taken.flatMap(({ name }) => name ?? []),
    );
  }
}

function wholeOf(context: Context<Options>, product: Product, builderInputs: readonly BuilderInput[]): Design["whole"] {
  const { options: input, passed } = product;
  if (!input) return undefined;
  const given = {
    type: input.parameter?.type ?? input.type,
    resolvedType: input.resolvedType.nonNull,
    admitsUndefined: false,
  };
  const options = { ...input.options, required: false, default: undefined };
  const builderInput = new BuilderInput(
    context,
    { ...input, ...given, options, optional: true, skipped: false },
    product,
  );
  const taken = [
    context.options.buildMethod,
    "merge",
    "fork",
    "then",
    ...builderInputs.flatMap(({ name, setter }) => [name, setter]),
  ];
  if (
    taken.includes(builderInput.name) ||
    taken.includes(builderInput.setter) ||
    builderInput.name in Object.prototype ||
    input.resolvedType.parts.some(({ kind }) => kind === "null")
  )
    return undefined;
  return { builderInput, keys: builderInputs.filter(({ input: key }) => passed.includes(key) && !key.skipped) };
}

/** Leaves out derived fields and caches, which the new object computes for itself. */
function mergedInputs({ analysis }: Product, builderInputs: readonly BuilderInput[]): BuilderInput[] | undefined {
  const readable = builderInputs.filter(({ input }) => input.read);
  const merged = readable.filter(
    ({ input: { field } }) => !field || !(field.transient || (analysis?.isDerived(field) && !analysis.inputOf(field))),
  );
  const isProperty = ({ name, input }: BuilderInput): boolean =>
    input.read?.("") === property("", name) && input.field?.access !== "private" && input.field?.access !== "protected";
  return merged.length < readable.length || !merged.every(isProperty) ? merged : undefined;
}

/** The class's type parameters lose their defaults, since a method's required ones may not follow optional ones. */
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
