// Works out the form of each type that a region maps. It goes level by level, so an error names the shortest path.
import { capitalize, joinWords, type Context, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { functionName } from "../../shared/types/plain-data.js";
import { coreOf, needsUnknownKeys, shapeOf } from "../../shared/types/shape.js";
import { alternatives, includesKind, isLoose, isNullable } from "../../shared/types/types.js";
import { MAX_TIMES_GROWN, MAX_TYPES, searchFor, timesGrown } from "../../shared/types/walk.js";
import { constrained, constraintsIn, warnOfUnkeptRules, withFieldRules } from "../constraints/apply.js";
import { ruledMembersOf, tagsOn } from "../constraints/tags.js";
import { mapMarkingOf, methodOf, type Options } from "../options.js";
import { checkApart } from "./clash.js";
import { classForm } from "./classes.js";
import { containerForm } from "./containers.js";
import { ANYTHING, NOTHING, slotOf, type Form, type Union, type ValueForm } from "./form.js";
import { hasUnmappable, nameOf, reportUnmappable, stepsTo, type Place } from "./place.js";
import { mayBeUndefined } from "./reach.js";
import { converterFor, fieldConverter, rulesOf, without, type Direction, type Rules } from "./rules.js";
import { primitiveForm, simpleForm } from "./simple.js";
import { convertedForm, wrappedForm } from "./wrappers.js";

// Once one part has been refused, more errors are not worth a long search.
const MAX_TYPES_AFTER_REFUSAL = 200;

const isEmpty = ({ kind }: ResolvedType): boolean => ["null", "undefined", "void", "never"].includes(kind);

export interface Mapping {
  readonly direction: Direction;
  /** The plain data whose own functions are being written. */
  readonly root?: ResolvedType | undefined;
  /** The class's type parameters that its own method takes functions for, where that is known yet. */
  readonly ownParameters?: readonly (string | undefined)[] | undefined;
  /** It only describes what other regions map, so it reports nothing and imports nothing. */
  readonly isQuiet?: boolean;
}

export class Forms {
  readonly context: Context<Options>;
  readonly mapping: Mapping;
  readonly rules: Rules;
  readonly #known = new Map<string, Form>();
  readonly #pending: (() => void)[] = [];
  readonly #lastSteps: (() => void)[] = [];
  #hasWarnedOfRules = false;
  #quiet: Forms | undefined;
  readonly #findRoot = searchFor((type) => type === this.mapping.root);
  #isTooLarge = false;
  #limit = MAX_TYPES;

  constructor(context: Context<Options>, mapping: Mapping) {
    const ignore = (): void => undefined;
    this.context = mapping.isQuiet
      ? (Object.create(context, { error: { value: ignore }, warning: { value: ignore } }) as Context<Options>)
      : context;
    this.mapping = mapping;
    this.rules = rulesOf(context, context.options, !mapping.root);
  }

  get quiet(): Forms {
    return this.mapping.isQuiet ? this : (this.#quiet ??= new Forms(this.context, { ...this.mapping, isQuiet: true }));
  }

  /** Gives what `begin` does, once all that is inside it has its form. */
  complete<Result>(begin: () => Result): Result {
    const result = begin();
    while (this.#pending.length > 0) for (const next of this.#pending.splice(0)) next();
    for (const step of this.#lastSteps.splice(0)) step();
    return result;
  }

  later(step: () => void): void {
    this.#pending.push(step);
  }

  /** For a check that needs every form to be complete. */
  atEnd(step: () => void): void {
    if (!this.mapping.isQuiet) this.#lastSteps.push(step);
  }

  refuse(place: Place, reason: string, otherWay?: string): Form {
    reportUnmappable(this.context, place, reason, otherWay, this.mapping.isQuiet);
    if (!this.mapping.isQuiet) this.#limit = Math.min(this.#limit, this.#known.size + MAX_TYPES_AFTER_REFUSAL);
    return ANYTHING;
  }

  ofType(type: ResolvedType): ValueForm {
    const { target } = this.context;
    const written = this.rules.readsAliases && type === target.resolvedType ? target.writtenType : type;
    return this.#outermost(() => this.slot(written, { name: target.name }, this.rules));
  }

  /** A field of the class. Its getter may give another `type`. */
  ofField(field: Field, type = field.resolvedType): ValueForm {
    const slot = this.#outermost(() => this.field(field, type, { name: this.context.target.name }, this.rules));
    // Without strictNullChecks the checker forgets null, so only what the user wrote can tell.
    const forbidsNull = isLoose(type) && !isNullable(field.type, type) && field.initializer !== "null";
    return forbidsNull ? { ...slot, hasNull: false } : slot;
  }

  /** Once the region is refused its code is never written, so the form is dropped and no time goes into printing it. */
  #outermost(begin: () => ValueForm): ValueForm {
    const slot = this.complete(begin);
    return hasUnmappable(this.context) && !this.mapping.isQuiet ? { ...slot, form: ANYTHING } : slot;
  }

  field(field: Field, type: ResolvedType, outer: Place, rules: Rules): ValueForm {
    const slot = this.#bareField(field, type, outer, rules);
    if (this.mapping.direction === "to") return slot;
    const { rules: keepsRules, coerce, nulls, jsonSchema } = rules.options;
    if (keepsRules === undefined && !this.mapping.isQuiet && !this.#hasWarnedOfRules && !field.ambient)
      this.#hasWarnedOfRules = warnOfUnkeptRules(this, field);
    const doc = jsonSchema || this.rules.options.jsonSchema ? field.doc : "";
    const prepared = { ...slot, doc, isText: coerce, dropsNull: nulls === "absent" };
    return keepsRules ? withFieldRules(this, prepared, field, field.writtenType) : prepared;
  }

  #bareField(field: Field, type: ResolvedType, outer: Place, rules: Rules): ValueForm {
    const place = { outer, field, name: outer.name + capitalize(joinWords(field.publicName)) };
    const hasUndefined = mayBeUndefined(field);
    const converter = fieldConverter(this.context, field, this.mapping.direction);
    const written = rules.readsAliases && type === field.resolvedType ? field.writtenType : type;
    if (!converter) return Object.assign(this.slot(written, place, rules), { hasUndefined });
    const form = convertedForm(this, converter, type.nonNull, place, rules);
    const taken = this.mapping.direction === "to" ? converter.takes : converter.wire;
    const mayBeNull = includesKind(type, "null") || (isLoose(type) && this.mapping.direction === "from");
    return {
      form,
      hasUndefined,
      isLoose: false,
      hasNull: mayBeNull && !(taken && includesKind(taken, "null", "unknown")),
    };
  }

  slot(type: ResolvedType, place: Place, rules: Rules): ValueForm {
    if (this.#known.size > this.#limit && this.#limit < MAX_TYPES) return slotOf(ANYTHING);
    const parts = this.#partsOf(type, rules).filter((part) => !isEmpty(part));
    const [only = type] = parts;
    const bare = parts.length > 1 ? this.#union(type, parts, place, rules) : this.#form(only, place, rules);
    const form = this.#ruled(bare, type.kind === "union" ? [type, type.nonNull] : [], rules, parts);
    const hasUndefined = includesKind(type, "undefined", "void");
    return { form, hasNull: includesKind(type, "null") || isLoose(type), hasUndefined, isLoose: isLoose(type) };
  }

  /** A union's members. A named union among them stays whole if it is mapped in a way of its own. */
  #partsOf(type: ResolvedType, rules: Rules): readonly ResolvedType[] {
    if (type.kind !== "union") return [type];
    const { nonNull } = type;
    if (nonNull.kind === "boolean") return [nonNull];
    const isSpecial = (union: ResolvedType): boolean =>
      converterFor(rules, union) !== undefined ||
      (union.plain !== this.mapping.root && mapMarkingOf(this.context, union) !== undefined);
    const whole = [type, nonNull].find(isSpecial);
    if (whole) return [whole];
    return [...new Set(type.writtenParts.flatMap((part) => this.#partsOf(part, rules)))];
  }

  #remembered(key: string, make: () => Form): Form {
    const form = this.#known.get(key) ?? make();
    this.#known.set(key, form);
    return form;
  }

  #union(type: ResolvedType, parts: readonly ResolvedType[], place: Place, rules: Rules): Form {
    const { nonNull } = type;
    // An alias that has null among its members is still the best name for the rest.
    const named =
      [nonNull, type, ...type.writtenParts].find((part) => part.name !== undefined && part.nonNull === nonNull) ??
      nonNull;
    const name = nameOf(named, place);
    const text = (): string => (named === nonNull ? named.text : `NonNullable<${named.text}>`);
    const inside = { outer: place, name };
    const isBoolean = ({ kind }: ResolvedType): boolean => kind === "boolean";
    const hasBoth = parts.filter(isBoolean).length > 1;
    const members = [
      ...parts.filter((part) => !hasBoth || !isBoolean(part)).map((part) => this.#form(part, inside, rules, parts)),
      ...(hasBoth ? [primitiveForm("boolean", rules)] : []),
    ];
    const id = `(${members.map((member) => member.id).join("|")})`;
    return this.#remembered(id, () => {
      const union: Union = { kind: "union", id, name, type: nonNull, members, text };
      if (this.mapping.direction === "from") this.atEnd(() => checkApart(this, union, place));
      return union;
    });
  }

  /** With the rules on these types, less those that the `done` ones have put on already. */
  #ruled(form: Form, types: readonly ResolvedType[], rules: Rules, done: readonly ResolvedType[] = []): Form {
    if (!rules.options.rules || this.mapping.direction === "to") return form;
    const seen = new Set(done.flatMap(tagsOn).map((tags) => tags[0]?.id));
    const places = types.flatMap(tagsOn).filter((tags) => !seen.has(tags[0]?.id) && seen.add(tags[0]?.id));
    return constrained(this, form, constraintsIn(this, places));
  }

  /** `beside` are the other members of its union. */
  #form(type: ResolvedType, place: Place, rules: Rules, beside: readonly ResolvedType[] = []): Form {
    const form = this.#bareForm(type, place, rules, beside);
    return form.kind === "named" && form.callee ? form : this.#ruled(form, [type], rules);
  }

  #bareForm(type: ResolvedType, place: Place, rules: Rules, beside: readonly ResolvedType[] = []): Form {
    if (isEmpty(type) || alternatives(type).every(isEmpty)) return NOTHING;
    if (type.kind === "unknown" || type.kind === "any") return ANYTHING;
    const converter = converterFor(rules, type);
    if (converter)
      return this.#remembered(`${rules.id}:${type.id}`, () =>
        convertedForm(this, converter, type, place, without(rules, converter)),
      );
    if (this.#exceedsLimits(type, place)) return ANYTHING;
    const absorbed = rules.options.rules && this.mapping.direction === "from" ? ruledMembersOf(type) : [];
    if (absorbed[1]) return this.#union(type, absorbed, place, rules);
    if (absorbed[0]) return this.#form(absorbed[0], place, rules);
    if (coreOf(type) !== type)
      return this.#remembered(`${rules.id}:${type.id}`, () =>
        wrappedForm(this, type, place, rules, (core) => this.#form(core, place, rules)),
      );
    if (type.isClass)
      return classForm(this, type, nameOf(type, place), place, rules, beside, (key, make) =>
        this.#remembered(key, make),
      );
    return this.#remembered(
      `${rules.id}:${type.id}`,
      () => simpleForm(type, nameOf(type, place), rules) ?? this.#plain(type, place, rules),
    );
  }

  #exceedsLimits(type: ResolvedType, place: Place): boolean {
    // The region is refused already, so more of a type that keeps growing would only cost time.
    if (hasUnmappable(this.context) && !type.builtIn && timesGrown(type, place) > 0) return true;
    const isGrowing =
      !this.#isTooLarge && !type.builtIn && timesGrown(type, place) > (this.#known.size > 1000 ? 3 : MAX_TIMES_GROWN);
    if (!this.#isTooLarge && (isGrowing || this.#known.size > MAX_TYPES)) {
      this.#isTooLarge = true;
      const reason = isGrowing
        ? `${type.name} keeps holding itself with larger type arguments`
        : `it holds more than ${MAX_TYPES} types`;
      this.refuse(stepsTo(place).find(({ field }) => field) ?? place, reason);
    }
    return this.#isTooLarge || this.#known.size > this.#limit;
  }

  #plain(type: ResolvedType, place: Place, given: Rules): Form {
    const { context, mapping } = this;
    const { root, direction, isQuiet } = mapping;
    if (
      type.kind === "typeParameter" &&
      !root &&
      context.target.typeParameters.some(({ name }) => name === type.name)
    ) {
      const name = type.name ?? "";
      return { kind: "parameter", id: name, name, type, callee: parameterName(direction, name), text: () => name };
    }
    const isRoot = type.plain === root;
    const marking = isRoot ? undefined : mapMarkingOf(context, type);
    const rules = isRoot ? this.rules : marking ? rulesOf(context, marking.options, false) : given;
    if (rules.id !== given.id && !marking) return this.#bareForm(type, place, rules);
    const isMarked = isRoot || marking !== undefined;
    // Types that hold each other are written together, so that one trail sees the whole depth.
    const isApart =
      marking &&
      (marking.options.only ?? direction) === direction &&
      !marking.generic &&
      !isQuiet &&
      !(root && this.#findRoot(type.plain));
    const callee = isApart && marking.functionNamed(functionName(marking.name, methodOf(marking.options, direction)));
    if (callee) {
      const { quiet } = this;
      const json = (): ValueForm => quiet.complete(() => quiet.slot(type, place, given));
      const identity = { id: `named ${type.id}`, name: marking.name, type, text: () => type.text };
      return { kind: "named", ...identity, callee, json, hasMapType: marking.options.mapType !== undefined };
    }
    if (rules.id !== given.id)
      return this.#remembered(`${rules.id}:${type.id}`, () => this.#byShape(type, place, rules, isMarked));
    return this.#byShape(type, place, rules, isMarked);
  }

  #byShape(type: ResolvedType, outer: Place, rules: Rules, isMarked: boolean): Form {
    if (type.kind === "union")
      return this.#union(
        type,
        type.writtenParts.flatMap((part) => this.#partsOf(part, rules)).filter((part) => !isEmpty(part)),
        outer,
        rules,
      );
    if (type.kind === "object" && this.mapping.direction === "from" && needsUnknownKeys(this.context, type))
      return this.refuse(outer, "its keys depend on a type parameter");
    if (shapeOf(type).kind === "unknown" && (type.kind === "object" || (type.kind === "other" && !type.generic)))
      return {
        ...ANYTHING,
        kind: "anything",
        id: "object",
        name: "object",
        type,
        isObject: true,
        text: () => type.text,
      };
    return containerForm(this, type, outer, rules, isMarked);
  }
}

export const parameterName = (direction: Direction, typeParameter: string): string =>
  (direction === "to" ? "write" : "read") + capitalize(typeParameter);
