// The options under which a type is mapped, and the converters that they bring.
import { property, type Alias, type Context, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { primitiveOf } from "../../shared/types/shape.js";
import { optionsOf } from "../keys.js";
import type { Options } from "../options.js";

export type Direction = "to" | "from";

export interface Converter {
  readonly name: string;
  /** The parameter type of `to`. */
  readonly takes: ResolvedType | undefined;
  /** Set if `takes` is an alias of a primitive. The converter then applies only where that alias is written. */
  readonly alias?: Alias | undefined;
  /** The return type of `to`. */
  readonly gives: ResolvedType | undefined;
  /** The parameter type of `from`. */
  readonly wire: ResolvedType | undefined;
  /** Returns the code that names the converter object, importing it if necessary. */
  code(): string;
}

export interface MappingConfig {
  readonly id: string;
  readonly options: Options;
  readonly converters: readonly Converter[];
  /** Whether an earlier release may have written such maps, with other keys or with numbers that are not finite. */
  readonly mayHaveOldMaps: boolean;
  readonly isFinite: boolean;
  /** The options under which the second release wrote such maps, if they differ. */
  readonly formerly?: Options | undefined;
  /** Whether it matters which aliases a type is written with. */
  readonly readsAliases: boolean;
}

export function configOf(context: Context<Options>, options: Options, allowsOldMaps: boolean): MappingConfig {
  const mayHaveOldMaps = allowsOldMaps && !options.isSchema;
  const { keys, unknownKeys, zone, converters, omit } = options;
  const isFinite = !mayHaveOldMaps || options.schema;
  const id = [
    context.region.id,
    typeof keys === "function" || keys,
    unknownKeys,
    zone,
    converters,
    omit,
    mayHaveOldMaps,
    isFinite,
    options.rules,
    options.coerce,
    options.nulls,
  ];
  const found = convertersOf(context, converters);
  return {
    id: id.join(),
    options,
    mayHaveOldMaps,
    isFinite,
    converters: found,
    readsAliases: options.rules === true || found.some(({ alias }) => alias),
  };
}

/** Removes a converter, so that it is not applied again to its own JSON side. */
export const without = (config: MappingConfig, converter: Converter): MappingConfig => ({
  ...config,
  id: `${config.id}-${converter.name}`,
  converters: config.converters.filter((other) => other !== converter),
});

function converterOf(name: string, type: ResolvedType | undefined, code: () => string): Converter {
  const [to, from] = ["to", "from"].map((direction) => {
    const isIt = (member: { name: string }): boolean => member.name === direction;
    return (type?.methods.find(isIt) ?? type?.fields.find(isIt)?.resolvedType)?.signatures[0];
  });
  const [takes, wire] = [to, from].map((signature) => signature?.parameters[0]?.resolvedType);
  const isForgotten = takes?.name === undefined && takes?.kind !== "union" && takes && primitiveOf(takes);
  const alias = isForgotten ? to?.parameters[0]?.writtenType.aliases[0] : undefined;
  return { name, takes, alias, wire, gives: to?.resolvedReturnType, code };
}

/** The converter for a type. One for an alias is preferred to one for the primitive behind it. */
export function converterFor(
  { converters }: Pick<MappingConfig, "converters">,
  { aliases, plain }: ResolvedType,
): Converter | undefined {
  const serving = converters.filter(({ takes }) => takes === plain);
  return [...aliases, undefined].map((written) => serving.find(({ alias }) => alias?.id === written?.id)).find(Boolean);
}

export function convertersOf({ exportsOf }: Context, module: string | undefined): Converter[] {
  return (module === undefined ? [] : (exportsOf(module) ?? []))
    .filter(({ type }) => type.has("to") && type.has("from"))
    .map((found) => converterOf(found.name, found.type, () => found.code()))
    .filter(({ takes, wire }) => takes && wire);
}

/** Reports what is wrong with the region's own `converters`. */
export function checkConverters(context: Context<Pick<Options, "converters">>): void {
  const { options, exportsOf, error } = context;
  if (options.converters === undefined) return;
  const converters = convertersOf(context, options.converters);
  const complain = (message: string, remedy: string): void =>
    error({ code: "bad-converters", message, remedy, option: "converters" });
  if (!exportsOf(options.converters))
    complain(
      `converters="${options.converters}" names no module of this file's project.`,
      "Give its path from the root, and see that the tsconfig includes it.",
    );
  else if (converters.length === 0)
    complain(
      `"${options.converters}" exports no converter.`,
      "Export an object with the functions to(value) and from(json), each with its parameter's type.",
    );
  for (const converter of converters) {
    const first = converters.find(({ takes, alias }) => takes === converter.takes && alias?.id === converter.alias?.id);
    if (first && first !== converter)
      complain(
        `The converters "${first.name}" and "${converter.name}" both serve ${converter.takes?.text}.`,
        'Export one of them from another module, and name it where it applies with convert="...".',
      );
  }
}

/** The converter that a field's `convert` option names, if any. */
export function fieldConverter(context: Context<Options>, field: Field, direction: Direction): Converter | undefined {
  const { convert } = optionsOf(field);
  if (convert === undefined) return undefined;
  const { typeNamed, importValue, error } = context;
  const signatureOf = (name: Direction): ResolvedType["signatures"][number] | undefined =>
    typeNamed(`typeof ${property(convert, name)}`)?.signatures[0];
  const [to, from] = [signatureOf("to"), signatureOf("from")];
  const [takes, wire] = [to, from].map((signature) => signature?.parameters[0]?.resolvedType);
  if (!(direction === "to" ? takes : wire)) {
    error({
      code: "unknown-method",
      message: `convert="${convert}" names nothing here that has a ${direction}(value) function.`,
      remedy: "Declare or import an object with to and from functions.",
      at: field,
    });
  }
  const code = (): string => convert.replace(/^[^.]+/, (root) => importValue(root));
  return { name: convert, takes, wire, gives: to?.resolvedReturnType, code };
}
