// The `into` option: updates an existing object from a source.
import { isIdentifier, quote, type ResolvedType } from "../../src/kit/index.js";
import { orUndefined, saysUndefined, uncapitalize, when } from "../shared/code/code.js";
import { inputFrom, type Input } from "../shared/objects/input.js";
import { isConstant, readerOf, setterOf, type Writer } from "../shared/objects/members.js";
import { includesKind } from "../shared/types/types.js";
import type { Conversion } from "./conversion.js";
import type { Place } from "./matching.js";
import { nameOf, placeOf, targetsOf } from "./objects.js";
import { productOf } from "./products.js";
import {
  hasMembers,
  mayBeEmpty,
  namedSourcesBelow,
  namedSourcesOf,
  namedSourcesThrough,
  stateFieldOf,
  type NamedSource,
  type Source,
} from "./sources.js";

interface Settable {
  readonly input: Input<unknown>;
  readonly writer: Writer | undefined;
  readonly read: ((object: string) => string) | undefined;
}

function settablesOf(type: ResolvedType): Settable[] {
  const members = [...type.fields, ...type.accessors].filter((field) => !field.static && !field.holdsFunction);
  const fields = members
    .filter((field) => !isConstant(field) && !field.options.skip)
    .map((field): Settable => {
      const name = field.reachable ? field.name : field.publicName;
      const direct = {
        code: (object: string, value: string) => `${field.on(object)} = ${value};`,
        type: field.writeType,
        resolvedType: field.resolvedType,
      };
      const writer = setterOf(type, field.publicName) ?? (field.reachable && !field.readonly ? direct : undefined);
      return { input: { ...inputFrom(field, field.options), name, field }, writer, read: readerOf(type, field)?.code };
    });
  const methods = type.methods.flatMap(({ name: method }): Settable[] => {
    const [, rest] = /^set(\p{Lu}.*)/u.exec(method) ?? [];
    const writer = rest === undefined ? undefined : setterOf(type, uncapitalize(rest));
    const input = writer && ({ name: uncapitalize(rest ?? ""), resolvedType: writer.resolvedType } as Input<unknown>);
    return input ? [{ input, writer, read: undefined }] : [];
  });
  const all = [...fields, ...methods];
  return all.filter(({ input }, index) => all.findIndex((other) => other.input.name === input.name) === index);
}

/** Converts every value before assigning any, so that a failure leaves the object unchanged. */
export class Update {
  readonly conversions: string[] = [];
  readonly assignments: string[] = [];
  readonly #conversion: Conversion;

  constructor(conversion: Conversion) {
    this.#conversion = conversion;
  }

  add(
    object: string,
    type: ResolvedType,
    namedSources: readonly NamedSource[],
    outer: Place,
    done: readonly string[] = [],
  ): void {
    const { context, matching } = this.#conversion;
    const settables = settablesOf(type).filter(({ input }) => !done.includes(input.name));
    const state = settables.find(({ input }) => input.field && input.field === stateFieldOf(context, type));
    const isInState = (name: string): boolean => state?.read !== undefined && state.input.resolvedType.has(name);
    for (const { input, writer, read } of settables.filter((one) => one !== state)) {
      const place = placeOf(outer, input);
      if (matching.isIgnored(place) || (!writer && isInState(input.name))) continue;
      const source = matching.find(namedSources, input, place);
      const inner = source ? namedSourcesThrough(context, source) : namedSourcesBelow(namedSources, input.name);
      const canEnter =
        read &&
        hasMembers(input.resolvedType) &&
        !input.field?.optional &&
        (inner.length > 0 || matching.isNamedInOptions(place));
      if (canEnter && source !== null && !(source && writer && this.#isWhole(source, input.resolvedType)))
        this.add(read(object), input.resolvedType, inner, place);
      else if (source && writer) this.#assign(object, input, writer, source, place);
      else if (source && input.field) matching.cannotSet(place, input.field, nameOf(type));
      else if (source === undefined) this.#refuseParts(inner, input.resolvedType, place);
    }
    const set = settables.filter(({ writer }) => writer).map(({ input }) => input.name);
    if (state?.read) this.add(state.read(object), state.input.resolvedType, namedSources, outer, set);
  }

  /** Reports a source such as `home_zip` whose target `home` may be missing, so that it is not silently dropped. */
  #refuseParts(namedSources: readonly NamedSource[], type: ResolvedType, place: Place): void {
    const { context, matching } = this.#conversion;
    const parts = hasMembers(type.nonNull) ? settablesOf(type.nonNull) : [];
    if (!parts.some(({ input }) => matching.has(namedSources, input))) return;
    const path = place.path.join(".");
    context.error({
      code: "unreachable",
      message: `The source has parts of "${path}", which cannot be updated in place: its ${nameOf(type.nonNull)} may not be there.`,
      remedy: `Give it a whole object as its source, with paths="${path}=...", or leave it as it is with ignore="${path}".`,
    });
  }

  /** Whether to replace the target with a new object made from the source. Otherwise it is updated in place. */
  #isWhole(source: Source, to: ResolvedType): boolean {
    const { context, matching } = this.#conversion;
    const product = productOf(context, to, matching);
    if (!product || to === source.type.nonNull || includesKind(source.type, "null")) return true;
    const namedSources = namedSourcesOf(context, { ...source, type: source.type.nonNull, mayLack: false });
    const sure = namedSources.filter((namedSource) => !namedSource.source.mayLack);
    // A new object would lose the properties that the source lacks, so prefer updating if the old one is mutable.
    const isFixed = settablesOf(to).every(({ writer }) => !writer);
    if (to.accepts(source.type.nonNull) && (isFixed || source.type.nonNull.isClass)) return true;
    return targetsOf(this.#conversion, to, product).every(
      (input) => (input.optional && isFixed) || matching.has(sure, input),
    );
  }

  #assign(
    object: string,
    input: Input<unknown>,
    { code: write, resolvedType, type }: Writer,
    source: Source,
    place: Place,
  ): void {
    const conversion = this.#conversion;
    const lacksNull = includesKind(source.type, "null") && !includesKind(resolvedType, "null", "unknown", "any");
    const isCleared = lacksNull && includesKind(resolvedType, "undefined");
    if (lacksNull && !isCleared) return void conversion.refuseEmpty(place, "null", source.type, resolvedType);
    const { code, given } = conversion.value(source, resolvedType, place, { optional: true, hasDefault: true });
    // A plain read, or a variable that holds one, cannot fail.
    if ((code === source.code && !code.includes("(")) || isIdentifier(code))
      return void this.assignments.push(when(given, write(object, code)));
    const name = conversion.variable(input.name);
    if (given === undefined || !mayBeEmpty(source)) {
      this.conversions.push(`const ${name}: ${type} = ${code};`);
      return void this.assignments.push(write(object, name));
    }
    this.conversions.push(`const ${name}: ${orUndefined(type)} = ${given} ? ${code} : undefined;`);
    if (!includesKind(resolvedType, "undefined") || !isCleared)
      return void this.assignments.push(when(`${name} !== undefined`, write(object, name)));
    // An optional property may not take undefined.
    const removal = `${conversion.context.global("Reflect")}.deleteProperty(${object}, ${quote(input.name)});`;
    if (saysUndefined(type)) this.assignments.push(when(given, write(object, name)));
    else this.assignments.push(when(`${name} !== undefined`, write(object, name)), `else ${when(given, removal)}`);
  }
}
