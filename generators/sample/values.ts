// The code for a sample of any type.
import { keptBy, prefixed, quote, type Context, type DocTag, type ResolvedType } from "../../src/kit/index.js";
import { productOf, type Factory, type Product } from "../convert/products.js";
import { stateFieldOf } from "../convert/sources.js";
import {
  keeps,
  ruledMembersOf,
  statedBy,
  tagsOn,
  type Constraint,
  type JsonValue,
} from "../mapper/constraints/tags.js";
import { block, cast, declaredName, expressionOf, list } from "../shared/code/code.js";
import type { Input, Value } from "../shared/objects/input.js";
import { contentsOf, coreOf, primitiveOf, shapeOf } from "../shared/types/shape.js";
import { isPattern } from "../shared/types/strings.js";
import { includesKind, writtenAlternatives } from "../shared/types/types.js";
import { literalText } from "../shared/types/unions.js";
import { castTo } from "../shared/types/value-code.js";
import { searchFor } from "../shared/types/walk.js";
import { codeOfExample } from "./examples.js";
import { areDistinct, boundsOf, sampleDate, sampleNumber, sampleOfPattern, sampleString } from "./primitives.js";

/** A request for one sample value. */
export interface SampleRequest {
  readonly name: string;
  /** The code for the number that makes this sample differ from others. */
  readonly n: string;
  /** The value's position among items that must all differ. */
  readonly index?: number;
  readonly constraints: readonly Constraint[];
  /** The object type that contains the value. */
  readonly holder: ResolvedType;
}

const heldBy = (type: ResolvedType): readonly ResolvedType[] =>
  type.isClass || shapeOf(type).kind === "object"
    ? type.fields.filter((field) => !field.static && !field.optional).map(({ resolvedType }) => resolvedType)
    : contentsOf(type);

const waysTo = keptBy((holder: ResolvedType) => searchFor((type) => type.plain === holder, heldBy));

const leadsBack = (type: ResolvedType, { holder }: SampleRequest): boolean =>
  waysTo(holder.plain)(type.plain) !== undefined;

export class Samples {
  readonly #context: Context<Factory>;
  readonly #open: ResolvedType[] = [];
  readonly #warned = new Set<string>();

  constructor(context: Context<Factory>) {
    this.#context = context;
  }

  /** Writes the statements that create an object. `given` may replace an input's sample value. */
  statements(
    type: ResolvedType,
    product: Product,
    { n, index = 0 }: Pick<SampleRequest, "n" | "index">,
    given = (_: Input<unknown>, value?: Value) => value,
  ): string[] {
    const context = this.#context;
    const taken: string[] = [n];
    const variable = (wanted: string): string => taken[taken.push(context.freeName(wanted, taken)) - 1] ?? wanted;
    const valueOf = (input: Input<unknown>): Value | undefined => {
      const state = this.stateOf(type, input);
      if (state) return { code: expressionOf(state.statements(variable, valuesOf(state))) };
      const { field, parameter, optional, name, resolvedType } = input;
      const tags = field?.docTags ?? [];
      const isLeftOut = optional && (input.hasDefault || !statedBy(context, tags).fallback);
      const written = [field, parameter].find((one) => one?.resolvedType.nonNull === resolvedType.nonNull)?.writtenType;
      const code = isLeftOut
        ? undefined
        : this.value(written ?? resolvedType, { name, n, index, constraints: [], holder: type }, tags);
      if (
        code &&
        product.checked.includes(input) &&
        !statedBy(context, tags).example &&
        primitiveOf(resolvedType.nonNull)
      )
        this.#warn(`The constructor of ${type.name} may refuse "${name}"`, type);
      return given(input, code === undefined ? undefined : { code });
    };
    const valuesOf = ({ inputs }: Product): typeof valueOf => {
      const values = new Map(inputs.map((input) => [input, valueOf(input)]));
      return (input) => values.get(input);
    };
    this.#open.push(type.plain);
    const statements = product.statements(variable, valuesOf(product));
    this.#open.pop();
    return statements;
  }

  /** If this input holds the class's state, as `props` does, describes it so that its properties count as inputs. */
  stateOf(type: ResolvedType, { resolvedType }: Input<unknown>): Product | undefined {
    const isState = stateFieldOf(this.#context, type)?.resolvedType === resolvedType;
    return isState ? productOf(this.#context, resolvedType, {}) : undefined;
  }

  value(type: ResolvedType, outer: SampleRequest, tags: readonly DocTag[] = [], isTarget = false): string {
    const stated = [tags, ...tagsOn(type), ...(type === type.nonNull ? [] : tagsOn(type.nonNull))].map((place) =>
      statedBy(this.#context, place),
    );
    const request = {
      ...outer,
      constraints: [...outer.constraints, ...stated.flatMap(({ constraints }) => constraints)],
    };
    const fromJson = (json: JsonValue | undefined): string | undefined =>
      json && codeOfExample(this.#context, type, json.value, request.constraints);
    const [own, ...ofType] = stated.map(({ example, fallback }) => fromJson(fallback) ?? fromJson(example));
    const endsHere = includesKind(type, "null", "undefined") && leadsBack(type.nonNull, request);
    const known = own ?? (isTarget || endsHere ? undefined : this.#call(type.nonNull, request)) ?? ofType.find(Boolean);
    if (known !== undefined) return known;
    const unsure = request.constraints.find(
      ({ name }) => name === "check" || (name === "pattern" && includesKind(type, "string", "intersection")),
    );
    if (unsure) this.#warn(`"${request.name}" has a @${unsure.name}`, type);
    return this.#made(type, { ...request, constraints: request.constraints.filter(({ callee }) => !callee) });
  }

  #warn(cause: string, { name, aliases }: ResolvedType): void {
    if (this.#warned.has(cause)) return;
    this.#warned.add(cause);
    const called = aliases[0]?.name ?? name;
    this.#context.warning({
      code: "doubtful-sample",
      message: `${cause}, so its sample may not be valid.`,
      remedy: `Give the field an @example, or ${called ? "" : "give its type a name and "}write a function ${prefixed("sample", called ?? "Name")}() here.`,
    });
  }

  /** Writes a call of the `sampleX` function for this type, if one is in scope. */
  #call(type: ResolvedType, request: SampleRequest): string | undefined {
    const { typeNamed, markingsOf, target, importValue } = this.#context;
    for (const name of [
      ...type.aliases.map((alias) => alias.name),
      ...(type.name && !type.builtIn ? [type.name] : []),
    ]) {
      const callee = prefixed("sample", name);
      const generated = name === type.name && markingsOf(type.plain)[0]?.functionNamed(callee);
      if (name === target.name || (generated && type.kind === "union" && leadsBack(type, request))) continue;
      if (generated) return `${generated()}(undefined, ${request.n})`;
      const [signature] = typeNamed(`typeof ${callee}`)?.signatures ?? [];
      if (!signature || !type.accepts(signature.resolvedReturnType)) continue;
      const place = signature.parameters.findIndex(({ resolvedType }) => resolvedType.nonNull.kind === "number");
      const given = signature.parameters
        .slice(0, place + 1)
        .map((_, index) => (index === place ? request.n : "undefined"));
      return `${importValue(callee)}(${given.join(", ")})`;
    }
    return undefined;
  }

  #refuse({ name }: SampleRequest, reason: string): string {
    const remedy =
      'Give it an @example, make it optional, or write a function here that is named "sample" and its type\'s name.';
    this.#context.error({ code: "unmappable", message: `There is no sample for "${name}": ${reason}.`, remedy });
    return "(undefined as never)";
  }

  #made(type: ResolvedType, request: SampleRequest): string {
    const { global, importValue } = this.#context;
    const { n } = request;
    if (type.kind === "union") return this.#member(type, request);
    const [written] = ruledMembersOf(type);
    if (written) return this.value(written, request);
    const primitive = primitiveOf(type);
    if (primitive?.value !== undefined)
      return type.isEnum ? importValue(type) : this.#typed(literalText(primitive.value), type);
    if (primitive) return this.#primitive(type, primitive, request);
    const shape = shapeOf(type);
    const typed = (code: string): string => this.#typed(code, type);
    switch (shape.kind) {
      case "date":
        return typed(sampleDate(global, n));
      case "text":
        return `new ${global(shape.of)}(${shape.of === "URL" ? sampleString(global, [], "https://example.com/page", n) : quote("a")})`;
      case "typedArray":
      case "bytes":
        if (!type.builtIn) return `${importValue(type.name ?? "")}.from([${n} % 256])`;
        return `new ${global(shape.of)}(${shape.of === "DataView" ? `new ${global("ArrayBuffer")}(1)` : "1"})`;
      case "array":
        return typed(list("[", this.#items(shape.element, request), "]"));
      case "set":
        return `new ${global("Set")}<${shape.element.text}>(${list("[", this.#items(shape.element, { ...request, index: 0 }, true), "]")})`;
      case "map": {
        const entries = this.#items(shape.element, request).map(
          (item) => `[${this.value(shape.key, { ...request, constraints: [] })}, ${item}]`,
        );
        return `new ${global("Map")}<${shape.key.text}, ${shape.element.text}>(${list("[", entries, "]")})`;
      }
      case "record": {
        const [index] = shape.indexes.filter(({ key, value }) => key.kind !== "symbol" && value.kind !== "never");
        const key = index && this.value(index.key, { ...request, name: "key", constraints: [] });
        return list("{", index ? this.#items(index.writtenValue, request).map((item) => `[${key}]: ${item}`) : [], "}");
      }
      case "tuple":
        return list(
          "[",
          type.elements
            .filter(({ optional, rest }) => !optional && !rest)
            .map((one) => this.value(one.type, { ...request, constraints: [] })),
          "]",
        );
      case "unknown":
        return type.kind === "typeParameter" ? this.#refuse(request, `nothing binds ${type.name}`) : "{}";
      default:
        return typed(this.#object(type, request));
    }
  }

  #typed(code: string, type: ResolvedType): string {
    return type.kind === "intersection" && (primitiveOf(type) ?? coreOf(type)) !== type ? castTo(code, type) : code;
  }

  #primitive(type: ResolvedType, { kind }: ResolvedType, request: SampleRequest): string {
    const { global } = this.#context;
    const { name, n, index = 0 } = request;
    const constraints = request.constraints.filter(({ subject }) => subject === (kind === "bigint" ? "number" : kind));
    if (kind === "boolean") return String(index % 2 === 1);
    if (kind === "null" || kind === "undefined" || kind === "void") return kind === "null" ? kind : "undefined";
    if (kind === "symbol") return `${global("Symbol")}.for(${quote(name)})`;
    if (isPattern(type)) return cast(sampleOfPattern(global, primitiveOf(type) ?? type, n), type.text);
    const code =
      kind === "string"
        ? sampleString(global, constraints, name, n)
        : kind === "never"
          ? undefined
          : sampleNumber(constraints, n);
    if (code === undefined) return this.#refuse(request, "no value was found that keeps all its rules");
    return this.#typed(kind === "bigint" ? `${global("BigInt")}(${code})` : code, type);
  }

  /** Samples a union by its first member that satisfies the constraints and is not recursive. */
  #member(type: ResolvedType, request: SampleRequest): string {
    const members = writtenAlternatives(type);
    const isKept = ({ value }: ResolvedType): boolean =>
      value === undefined || request.constraints.every((one) => one.subject !== typeof value || keeps(one, value));
    const present = members.filter((member) => !includesKind(member, "null", "undefined") && isKept(member));
    const ending = [
      ...present.filter((member) => !leadsBack(member, request) && !leadsBack(member, { ...request, holder: type })),
      ...members.filter((member) => includesKind(member, "null", "undefined")),
    ];
    const chosen = ending[(request.index ?? 0) % ending.length] ?? present[0];
    return chosen ? this.value(chosen, request) : this.#refuse(request, "none of its members keeps its rules");
  }

  #items(item: ResolvedType, request: SampleRequest, isSet = false): string[] {
    const least = Math.max(0, ...boundsOf(request.constraints, "minItems"));
    const most = Math.min(...boundsOf(request.constraints, "maxItems"));
    const count = Math.max(least, Math.min(most, leadsBack(item, request) ? 0 : 1));
    const constraints = request.constraints.filter(({ subject }) => subject !== "list");
    const itemsFor = (n: string): string[] =>
      Array.from({ length: count }, (_, index) => {
        const own = count > 1 ? `(${n} * ${count}${index > 0 ? ` + ${index}` : ""})` : n;
        return this.value(item, { ...request, constraints, index, n: own });
      });
    const mustDiffer = isSet || request.constraints.some(({ name }) => name === "uniqueItems");
    if (mustDiffer && count > 1 && shapeOf(item).kind === "primitive" && !areDistinct(itemsFor("0")))
      this.#warn(`"${request.name}" needs ${count} different items, and fewer were found`, item);
    return itemsFor(request.n);
  }

  /** Samples an object. An exported named type gets a helper function, once for each file. */
  #object(type: ResolvedType, request: SampleRequest): string {
    const { options, region, fileHelper, freeName } = this.#context;
    if (this.#open.includes(type.plain))
      return this.#refuse(request, `every ${type.name ?? "such object"} needs another`);
    const product = productOf(this.#context, type, options);
    if (!product) return this.#refuse(request, `no code can make a ${type.text}`);
    if (request.index || !type.name || type.builtIn || type.generic || !type.exported || !region.topLevel)
      return expressionOf(this.statements(type, product, request));
    const callee = fileHelper(`sample ${type.id}`, prefixed("some", type.name), (name) => {
      const n = freeName("n");
      const body = this.statements(type, product, { n });
      return block(`function ${name}(${declaredName(n, body)}: number): ${type.text}`, body);
    });
    return `${callee}(${request.n})`;
  }
}
