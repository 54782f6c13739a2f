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
import { searchFor } from "../shared/types/walk.js";
import { codeOfExample } from "./examples.js";
import { boundsOf, sampleDate, sampleNumber, sampleOfPattern, sampleString } from "./primitives.js";

/** Where a value is wanted. */
export interface Wish {
  readonly name: string;
  /** The code for the number that makes it differ from other samples. */
  readonly n: string;
  /** Its place among items that must all differ. */
  readonly index?: number;
  readonly constraints: readonly Constraint[];
  /** The object type that holds it. */
  readonly holder: ResolvedType;
}

const heldBy = (type: ResolvedType): readonly ResolvedType[] =>
  type.isClass || shapeOf(type).kind === "object"
    ? type.fields.filter((field) => !field.static && !field.optional).map(({ resolvedType }) => resolvedType)
    : contentsOf(type);

const waysTo = keptBy((holder: ResolvedType) => searchFor((type) => type.plain === holder, heldBy));

const leadsBack = (type: ResolvedType, { holder }: Wish): boolean => waysTo(holder.plain)(type.plain) !== undefined;

export class Samples {
  readonly #context: Context<Factory>;
  readonly #open: ResolvedType[] = [];
  readonly #warned = new Set<string>();

  constructor(context: Context<Factory>) {
    this.#context = context;
  }

  /** The statements that make an object. `given` lays something over an input's value. */
  statements(
    type: ResolvedType,
    product: Product,
    { n, index = 0 }: Pick<Wish, "n" | "index">,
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

  /** The object that holds an entity's state, whose properties count as the entity's inputs. */
  stateOf(type: ResolvedType, { resolvedType }: Input<unknown>): Product | undefined {
    const isState = stateFieldOf(this.#context, type)?.resolvedType === resolvedType;
    return isState ? productOf(this.#context, resolvedType, {}) : undefined;
  }

  value(type: ResolvedType, outer: Wish, tags: readonly DocTag[] = [], isTarget = false): string {
    const stated = [tags, ...tagsOn(type), ...(type === type.nonNull ? [] : tagsOn(type.nonNull))].map((place) =>
      statedBy(this.#context, place),
    );
    const wish = { ...outer, constraints: [...outer.constraints, ...stated.flatMap(({ constraints }) => constraints)] };
    const fromJson = (json: JsonValue | undefined): string | undefined =>
      json && codeOfExample(this.#context, type, json.value, wish.constraints);
    const [own, ...ofType] = stated.map(({ example, fallback }) => fromJson(fallback) ?? fromJson(example));
    const endsHere = includesKind(type, "null", "undefined") && leadsBack(type.nonNull, wish);
    const known = own ?? (isTarget || endsHere ? undefined : this.#call(type.nonNull, wish)) ?? ofType.find(Boolean);
    if (known !== undefined) return known;
    const unsure = wish.constraints.find(
      ({ name }) => name === "check" || (name === "pattern" && includesKind(type, "string", "intersection")),
    );
    if (unsure) this.#warn(`"${wish.name}" has a @${unsure.name}`, type);
    return this.#made(type, { ...wish, constraints: wish.constraints.filter(({ callee }) => !callee) });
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

  /** The function in scope that makes samples of this type. */
  #call(type: ResolvedType, wish: Wish): string | undefined {
    const { typeNamed, markingsOf, target, importValue } = this.#context;
    for (const name of [
      ...type.aliases.map((alias) => alias.name),
      ...(type.name && !type.builtIn ? [type.name] : []),
    ]) {
      const callee = prefixed("sample", name);
      const generated = name === type.name && markingsOf(type.plain)[0]?.functionNamed(callee);
      if (name === target.name || (generated && type.kind === "union" && leadsBack(type, wish))) continue;
      if (generated) return `${generated()}(undefined, ${wish.n})`;
      const [signature] = typeNamed(`typeof ${callee}`)?.signatures ?? [];
      if (!signature || !type.accepts(signature.resolvedReturnType)) continue;
      const place = signature.parameters.findIndex(({ resolvedType }) => resolvedType.nonNull.kind === "number");
      const given = signature.parameters
        .slice(0, place + 1)
        .map((_, index) => (index === place ? wish.n : "undefined"));
      return `${importValue(callee)}(${given.join(", ")})`;
    }
    return undefined;
  }

  #refuse({ name }: Wish, reason: string): string {
    const remedy =
      'Give it an @example, make it optional, or write a function here that is named "sample" and its type\'s name.';
    this.#context.error({ code: "unmappable", message: `There is no sample for "${name}": ${reason}.`, remedy });
    return "(undefined as never)";
  }

  #made(type: ResolvedType, wish: Wish): string {
    const { global, importValue } = this.#context;
    const { n } = wish;
    if (type.kind === "union") return this.#member(type, wish);
    const [written] = ruledMembersOf(type);
    if (written) return this.value(written, wish);
    const primitive = primitiveOf(type);
    if (primitive?.value !== undefined)
      return type.isEnum ? importValue(type) : this.#typed(literalText(primitive.value), type);
    if (primitive) return this.#primitive(type, primitive, wish);
    const shape = shapeOf(type);
    const typed = (code: string): string => this.#typed(code, type);
    switch (shape.kind) {
      case "date":
        return typed(sampleDate(n).replaceAll("Date", global("Date")));
      case "text":
        return `new ${global(shape.of)}(${shape.of === "URL" ? sampleString([], "https://example.com/page", n) : quote("a")})`;
      case "typedArray":
      case "bytes":
        if (!type.builtIn) return `${importValue(type.name ?? "")}.from([${n} % 256])`;
        return `new ${global(shape.of)}(${shape.of === "DataView" ? "new ArrayBuffer(1)" : "1"})`;
      case "array":
        return typed(list("[", this.#items(shape.element, wish), "]"));
      case "set":
        return `new ${global("Set")}<${shape.element.text}>(${list("[", this.#items(shape.element, { ...wish, index: 0 }), "]")})`;
      case "map": {
        const entries = this.#items(shape.element, wish).map(
          (item) => `[${this.value(shape.key, { ...wish, constraints: [] })}, ${item}]`,
        );
        return `new ${global("Map")}<${shape.key.text}, ${shape.element.text}>(${list("[", entries, "]")})`;
      }
      case "record": {
        const [index] = shape.indexes.filter(({ key }) => key.kind !== "symbol");
        const key = index && this.value(index.key, { ...wish, name: "key", constraints: [] });
        return list("{", index ? this.#items(index.writtenValue, wish).map((item) => `[${key}]: ${item}`) : [], "}");
      }
      case "tuple":
        return list(
          "[",
          type.elements
            .filter(({ optional, rest }) => !optional && !rest)
            .map((one) => this.value(one.type, { ...wish, constraints: [] })),
          "]",
        );
      case "unknown":
        return type.kind === "typeParameter" ? this.#refuse(wish, `nothing binds ${type.name}`) : "{}";
      default:
        return typed(this.#object(type, wish));
    }
  }

  #typed(code: string, type: ResolvedType): string {
    return type.kind === "intersection" && (primitiveOf(type) ?? coreOf(type)) !== type ? cast(code, type.text) : code;
  }

  #primitive(type: ResolvedType, { kind }: ResolvedType, wish: Wish): string {
    const { name, n, index = 0 } = wish;
    const constraints = wish.constraints.filter(({ subject }) => subject === (kind === "bigint" ? "number" : kind));
    if (kind === "boolean") return String(index % 2 === 1);
    if (kind === "null" || kind === "undefined" || kind === "void") return kind === "null" ? kind : "undefined";
    if (kind === "symbol") return `${this.#context.global("Symbol")}.for(${quote(name)})`;
    if (isPattern(type)) return cast(sampleOfPattern(primitiveOf(type) ?? type, n), type.text);
    const code =
      kind === "string"
        ? sampleString(constraints, name, n)
        : kind === "never"
          ? undefined
          : sampleNumber(constraints, n);
    if (code === undefined) return this.#refuse(wish, "no value was found that keeps all its rules");
    return this.#typed(kind === "bigint" ? `BigInt(${code})` : code, type);
  }

  /** The first that is written, unless that leads back to its holder or breaks a rule. */
  #member(type: ResolvedType, wish: Wish): string {
    const members = writtenAlternatives(type);
    const isKept = ({ value }: ResolvedType): boolean =>
      value === undefined || wish.constraints.every((one) => one.subject !== typeof value || keeps(one, value));
    const present = members.filter((member) => !includesKind(member, "null", "undefined") && isKept(member));
    const ending = [
      ...present.filter((member) => !leadsBack(member, wish) && !leadsBack(member, { ...wish, holder: type })),
      ...members.filter((member) => includesKind(member, "null", "undefined")),
    ];
    const chosen = ending[(wish.index ?? 0) % ending.length] ?? present[0];
    return chosen ? this.value(chosen, wish) : this.#refuse(wish, "none of its members keeps its rules");
  }

  #items(item: ResolvedType, wish: Wish): string[] {
    const least = Math.max(0, ...boundsOf(wish.constraints, "minItems"));
    const most = Math.min(...boundsOf(wish.constraints, "maxItems"));
    const count = Math.max(least, Math.min(most, leadsBack(item, wish) ? 0 : 1));
    const constraints = wish.constraints.filter(({ subject }) => subject !== "list");
    return Array.from({ length: count }, (_, index) =>
      this.value(item, { ...wish, constraints, index, n: count > 1 ? `(${wish.n} * ${count} + ${index})` : wish.n }),
    );
  }

  /** A named type gets one function in the file. */
  #object(type: ResolvedType, wish: Wish): string {
    const { options, region, fileHelper, freeName } = this.#context;
    if (this.#open.includes(type.plain)) return this.#refuse(wish, `every ${type.name ?? "such object"} needs another`);
    const product = productOf(this.#context, type, options);
    if (!product) return this.#refuse(wish, `no code can make a ${type.text}`);
    if (wish.index || !type.name || type.builtIn || type.generic || !type.exported || !region.topLevel)
      return expressionOf(this.statements(type, product, wish));
    const callee = fileHelper(`sample ${type.id}`, prefixed("some", type.name), (name) => {
      const n = freeName("n");
      const body = this.statements(type, product, { n });
      return block(`function ${name}(${declaredName(n, body)}: number): ${type.text}`, body);
    });
    return `${callee}(${wish.n})`;
  }
}
