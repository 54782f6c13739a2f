// Answers "what does this code do to the object's fields?" by evaluating the code symbolically.
import { ts } from "#compiler";
import type { Flow, Origin, Sources } from "../../kit/flow.js";
import type { Field } from "../../kit/model.js";
import type { Site } from "../site.js";
import { asWritten } from "../type-text.js";
import { follow, type Followed } from "./follow.js";
import { formulaOf } from "./formula.js";
import { fieldKey } from "./class-chain.js";
import { skipsSubclasses } from "./subclasses.js";
import type { Trace } from "./trace.js";
import {
  actual,
  EARLIER,
  inputsAmong,
  inputsOf,
  madeFrom,
  SELF,
  inputSourceOf,
  UNDEFINED,
  type Value,
} from "./value.js";

export function flowOf(
  site: Site,
  owner: ts.ClassLikeDeclaration,
  fields: readonly Field[],
  entry: ts.SignatureDeclaration | undefined,
): Flow {
  return new FlowModel(site, follow(site, owner, entry), fields);
}

class FlowModel implements Flow {
  readonly mutated: Flow["mutated"];
  readonly exposed: Flow["exposed"];
  readonly defined: readonly Field[];
  readonly unseen: readonly string[];
  readonly lock: Flow["lock"];
  readonly locksExactClass: boolean;
  readonly needsConstructor: Flow["needsConstructor"];
  readonly boundMethods: readonly string[];
  readonly #site: Site;
  readonly #trace: Trace;
  readonly #fields: ReadonlyMap<string, Field>;
  readonly #result: Value | undefined;
  /** The field that stores each value that was passed to a constructor, or computed from an input. */
  readonly #storingFields = new Map<Value, Field>();
  /** The field that stores each value that the code created without any input, such as an id. */
  readonly #createdValues = new Map<Value, Field>();
  readonly #origins = new Map<Field, Origin>();

  constructor(site: Site, { trace, result, nameOf }: Followed, fields: readonly Field[]) {
    this.#site = site;
    this.#trace = trace;
    this.#result = result;
    this.#fields = new Map(fields.filter((field) => !field.static).map((field) => [keyOf(field), field]));
    this.mutated = trace.mutated;
    this.exposed = trace.exposed;
    this.defined = [...trace.defined].flatMap((key) => this.#fields.get(key) ?? []);
    this.unseen = inputsOf(...trace.unseen);
    this.lock = trace.lock;
    this.locksExactClass = trace.locksExactClass;
    const bound = trace.fieldKeys.filter((key) => actual(trace.held(key)).bound);
    this.boundMethods = bound.filter((key) => !this.#fields.has(key));
    this.needsConstructor = bound.length > 0 ? "yes" : trace.needsConstructor;
    for (const key of trace.fieldKeys) {
      const [field, value] = [this.#fields.get(key), trace.held(key)];
      const inputs = inputsOf(value);
      const isNamesake = inputs.some((input) => nameOf(input) === field?.publicName);
      if (field && (inputs.length > 0 || trace.passed.has(value)) && (isNamesake || !this.#storingFields.has(value)))
        this.#storingFields.set(value, field);
      const isCreated = inputs.length === 0 && !value.literal && value !== UNDEFINED && value !== SELF;
      if (field && isCreated && !this.#createdValues.has(value)) this.#createdValues.set(value, field);
    }
  }

  get result(): Origin | undefined {
    return this.#result && this.#result !== UNDEFINED ? this.#originFrom(this.#result, undefined) : undefined;
  }

  get skipsSubclasses(): boolean {
    return this.#trace.classChain.classes.slice(0, 1).some((owner) => skipsSubclasses(this.#site, owner));
  }

  get checked(): Sources {
    return this.#sourcesOf(this.#trace.checked, undefined, false);
  }

  get limited(): Sources {
    const { checked, lenient } = this.#trace;
    return this.#sourcesOf(
      checked.filter((value) => !lenient.has(value)),
      undefined,
      false,
    );
  }

  mutationOf(field: Field): ReturnType<Flow["mutationOf"]> {
    return this.mutated.get(EARLIER + keyOf(field));
  }

  originOf(field: Field): Origin | undefined {
    const key = keyOf(field);
    const earlier = this.#trace.held(key);
    const value = this.#trace.bindings.get(key) ?? (earlier.isMutated ? earlier : undefined);
    const own = this.#fields.get(key);
    if (!value || !own) return undefined;
    const origin = this.#origins.get(own) ?? this.#originFrom(value, own);
    this.#origins.set(own, origin);
    return origin;
  }

  #originFrom(value: Value, field: Field | undefined): Origin {
    const trace = this.#trace;
    const key = field ? keyOf(field) : "";
    // A field that holds the same value as another field counts as derived from that field.
    const repeatsField =
      field && (value.read !== undefined ? value.read !== key : (this.#storingFields.get(value) ?? field) !== field);
    const inputSource = repeatsField ? undefined : inputSourceOf(value);
    const isEarlier = inputSource?.input.startsWith(EARLIER) === true;
    // A field depends on what its initialiser uses, even if an input may replace that initial value.
    const initial = trace.initialValues.get(key);
    const isInitial =
      initial !== undefined && (initial === value || (inputSource !== undefined && madeFrom([value]).has(initial)));
    const source = isInitial ? initial : value;
    const setterArgument = trace.setterArguments.get(key);
    const atSetter = setterArgument && inputSourceOf(setterArgument);
    const isInput = inputSource && inputSource.treatment !== "normalized" && !isInitial && !isEarlier && field;
    const sources = isInput ? { fields: [], inputs: [inputSource.input] } : this.#sourcesOf([source], field, isInitial);
    const other =
      isInput && inputsOf(inputSource.otherwise ?? UNDEFINED).length > 0 ? inputSource.otherwise : undefined;
    return {
      literal: this.#literalOf(value),
      unlessGiven: other && this.#originFrom(other, field),
      fields: sources.fields,
      inputs: sources.inputs,
      treatment: inputSource?.treatment ?? "computed",
      input: isEarlier ? undefined : inputSource?.input,
      field: isEarlier ? this.#fields.get(inputSource.input.slice(EARLIER.length)) : undefined,
      fallback: inputSource?.fallback && asWritten(inputSource.fallback),
      replaces: inputSource?.replaces,
      viaSetter: atSetter?.treatment === "normalized" ? undefined : atSetter?.input,
      setBy: trace.setBy.get(key),
      fixed: field?.inherited && !isInitial ? this.#fixedBySubclass(value, key) : undefined,
      bound: [...madeFrom([value], (part) => part.read !== undefined)].some(({ bound }) => bound),
      isBoundFunction: actual(value).bound === true,
      frozen: value.isFrozen === true,
      formula: (object, given) => {
        const fieldWith = (held: Value): string | undefined => {
          if (given && held.input === given.input) return held.isMutated ? undefined : given.code;
          const storingField =
            this.#storingFieldOf(held) ?? (held === source ? undefined : this.#createdValues.get(held));
          return storingField && storingField !== field && storingField.reachable ? storingField.on(object) : undefined;
        };
        return this.#readsFinalValues(source, isInitial)
          ? (fieldWith(source) ?? formulaOf(this.#site, trace, source, object, fieldWith))
          : undefined;
      },
    };
  }

  /** The field that ends up holding this value, or a copy of it if the value is an input. */
  #storingFieldOf(value: Value): Field | undefined {
    const holder = this.#storingFields.get(value);
    const inputSource = holder || value.isMutated ? undefined : inputSourceOf(value);
    const isKept = ([kept]: [Value, Field]): boolean =>
      kept.from?.value === value && kept.from.treatment === "copied" && !kept.isMutated;
    return holder ?? (inputSource && [...this.#storingFields].find(isKept)?.[1]);
  }

  #isFinalRead({ read, from }: Value): boolean {
    return read !== undefined && this.#trace.held(read) === from?.value;
  }

  #readsFinalValues(value: Value, isInitial: boolean): boolean {
    const reads = [...madeFrom([value], ({ read }) => read !== undefined)].filter(({ read }) => read !== undefined);
    return isInitial || reads.every((read) => this.#isFinalRead(read));
  }

  #sourcesOf(values: readonly Value[], own: Field | undefined, isInitial: boolean): Sources {
    const fieldOf = (value: Value): Field | undefined => {
      const earlier = value.input?.startsWith(EARLIER) ? value.input.slice(EARLIER.length) : undefined;
      if (earlier !== undefined) return this.#fields.get(earlier);
      const isRead = value.read !== undefined && (isInitial || this.#isFinalRead(value));
      const maker = values.includes(value) ? undefined : this.#createdValues.get(value);
      const field = isRead ? this.#fields.get(value.read) : (this.#storingFields.get(value) ?? maker);
      return field === own ? undefined : field;
    };
    const found = [...madeFrom(values, (value) => fieldOf(value) !== undefined)];
    return {
      fields: [...new Set(found.map(fieldOf))].filter((field) => field !== undefined),
      inputs: inputsAmong(found.filter((value) => !fieldOf(value))),
    };
  }

  #fixedBySubclass(value: Value, key: string): Origin["fixed"] {
    const { classChain } = this.#trace;
    const [declaration] = classChain.find(key);
    const level = value.literal ? classChain.levelOf(value.literal) : -1;
    if (!value.literal || level < 0 || (declaration && level >= classChain.levelOf(declaration))) return undefined;
    return this.#literalOf(value);
  }

  #literalOf({ literal }: Value): Origin["literal"] {
    const { checker } = this.#trace;
    const type = literal && checker.getTypeAtLocation(literal);
    if (!type) return undefined;
    if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
    return type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
  }
}

const keyOf = ({ name, declaringClass }: Field): string => fieldKey(name, declaringClass);
