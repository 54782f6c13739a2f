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
import { ANYTHING, NOTHING, valueFormOf, type Form, type Union, type ValueForm } from "./form.js";
import { hasUnmappable, nameOf, reportUnmappable, stepsTo, type Place } from "./place.js";
import { mayBeUndefined } from "./reach.js";
import { converterFor, fieldConverter, configOf, without, type Direction, type MappingConfig } from "./config.js";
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
  /** Set when only describing what other regions map. Nothing is then reported or imported. */
  readonly isQuiet?: boolean;
}

export class Forms {
  readonly context: Context<Options>;
  readonly mapping: Mapping;
  readonly config: MappingConfig;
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
    this.config = configOf(context, context.options, !mapping.root);
  }

  get quiet(): Forms {
    return this.mapping.isQuiet ? this : (this.#quiet ??= new Forms(this.context, { ...this.mapping, isQuiet: true }));
  }

  /** Calls `begin`, and returns its result once every nested form is complete. */
  complete<Result>(begin: () => Result): Result {
    const result = begin();
    while (this.#pending.length > 0) for (const next of this.#pending.splice(0)) next();
    for (const step of this.#lastSteps.splice(0)) step();
    return result;
  }

  later(step: () => void): void {
    this.#pending.push(step);
  }

  /** Schedules a check that needs every form to be complete. */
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
    const written = this.config.readsAliases && type === target.resolvedType ? target.writtenType : type;
    return this.#outermost(() => this.valueForm(written, { name: target.name }, this.config));
  }

  /** The form of a field of the class. `type` differs from the field's if it is read through a getter. */
  ofField(field: Field, type = field.resolvedType): ValueForm {
    const valueForm = this.#outermost(() => this.field(field, type, { name: this.context.target.name }, this.config));
    // Without strictNullChecks the checker forgets null, so only what the user wrote can tell.
    const forbidsNull = isLoose(type) && !isNullable(field.type, type) && field.initializer !== "null";
    return forbidsNull ? { ...valueForm, hasNull: false } : valueForm;
  }

  /** Once the region is refused its code is never written, so the form is dropped and no time goes into printing it. */
  #outermost(begin: () => ValueForm): ValueForm {
    const valueForm = this.complete(begin);
    return hasUnmappable(this.context) && !this.mapping.isQuiet ? { ...valueForm, form: ANYTHING } : valueForm;
  }

  field(field: Field, type: ResolvedType, outer: Place, config: MappingConfig): ValueForm {
    const valueForm = this.#bareField(field, type, outer, config);
    if (this.mapping.direction === "to") return valueForm;
    const { rules: keepsRules, coerce, nulls, jsonSchema } = config.options;
    if (keepsRules === undefined && !this.mapping.isQuiet && !this.#hasWarnedOfRules && !field.ambient)
      this.#hasWarnedOfRules = warnOfUnkeptRules(this, field);
    const doc = jsonSchema || this.config.options.jsonSchema ? field.doc : "";
    const prepared = { ...valueForm, doc, isText: coerce, dropsNull: nulls === "absent" };
    return keepsRules ? withFieldRules(this, prepared, field, field.writtenType) : prepared;
  }

  #bareField(field: Field, type: ResolvedType, outer: Place, config: MappingConfig): ValueForm {
    const place = { outer, field, name: outer.name + capitalize(joinWords(field.publicName)) };
    const hasUndefined = mayBeUndefined(field);
    const converter = fieldConverter(this.context, field, this.mapping.direction);
    const written = config.readsAliases && type === field.resolvedType ? field.writtenType : type;
    if (!converter) return Object.assign(this.valueForm(written, place, config), { hasUndefined });
    const form = convertedForm(this, converter, type.nonNull, place, config);
    const taken = this.mapping.direction === "to" ? converter.takes : converter.wire;
    const mayBeNull = includesKind(type, "null") || (isLoose(type) && this.mapping.direction === "from");
    return {
      form,
      hasUndefined,
      isLoose: false,
      hasNull: mayBeNull && !(taken && includesKind(taken, "null", "unknown")),
    };
  }

  valueForm(type: ResolvedType, place: Place, config: MappingConfig): ValueForm {
    if (this.#known.size > this.#limit && this.#limit < MAX_TYPES) return valueFormOf(ANYTHING);
    const parts = this.#partsOf(type, config).filter((part) => !isEmpty(part));
    const [only = type] = parts;
    const bare = parts.length > 1 ? this.#union(type, parts, place, config) : this.#form(only, place, config);
    const form = this.#ruled(bare, type.kind === "union" ? [type, type.nonNull] : [], config, parts);
    const hasUndefined = includesKind(type, "undefined", "void");
    return { form, hasNull: includesKind(type, "null") || isLoose(type), hasUndefined, isLoose: isLoose(type) };
  }

  /** A union's members. A nested union stays whole if it has its own converter or mapper. */
  #partsOf(type: ResolvedType, config: MappingConfig): readonly ResolvedType[] {
    if (type.kind !== "union") return [type];
    const { nonNull } = type;
    if (nonNull.kind === "boolean") return [nonNull];
    const isSpecial = (union: ResolvedType): boolean =>
      converterFor(config, union) !== undefined ||
      (union.plain !== this.mapping.root && mapMarkingOf(this.context, union) !== undefined);
    const whole = [type, nonNull].find(isSpecial);
    if (whole) return [whole];
    return [...new Set(type.writtenParts.flatMap((part) => this.#partsOf(part, config)))];
  }

  #remembered(key: string, make: () => Form): Form {
    const form = this.#known.get(key) ?? make();
    this.#known.set(key, form);
    return form;
  }

  #union(type: ResolvedType, parts: readonly ResolvedType[], place: Place, config: MappingConfig): Form {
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
      ...parts.filter((part) => !hasBoth || !isBoolean(part)).map((part) => this.#form(part, inside, config, parts)),
      ...(hasBoth ? [primitiveForm("boolean", config)] : []),
    ];
    const id = `(${members.map((member) => member.id).join("|")})`;
    return this.#remembered(id, () => {
      const union: Union = { kind: "union", id, name, type: nonNull, members, text };
      if (this.mapping.direction === "from") this.atEnd(() => checkApart(this, union, place));
      return union;
    });
  }

  /** Adds the constraints on these types, except those that the `done` types have added already. */
  #ruled(form: Form, types: readonly ResolvedType[], config: MappingConfig, done: readonly ResolvedType[] = []): Form {
    if (!config.options.rules || this.mapping.direction === "to") return form;
    const seen = new Set(done.flatMap(tagsOn).map((tags) => tags[0]?.id));
    const places = types.flatMap(tagsOn).filter((tags) => !seen.has(tags[0]?.id) && seen.add(tags[0]?.id));
    return constrained(this, form, constraintsIn(this, places));
  }

  /** `beside` holds the other members, if the type is in a union. */
  #form(type: ResolvedType, place: Place, config: MappingConfig, beside: readonly ResolvedType[] = []): Form {
    const form = this.#bareForm(type, place, config, beside);
    return form.kind === "named" && form.callee ? form : this.#ruled(form, [type], config);
  }

  #bareForm(type: ResolvedType, place: Place, config: MappingConfig, beside: readonly ResolvedType[] = []): Form {
    if (isEmpty(type) || alternatives(type).every(isEmpty)) return NOTHING;
    if (type.kind === "unknown" || type.kind === "any") return ANYTHING;
    const converter = converterFor(config, type);
    if (converter)
      return this.#remembered(`${config.id}:${type.id}`, () =>
        convertedForm(this, converter, type, place, without(config, converter)),
      );
    if (this.#exceedsLimits(type, place)) return ANYTHING;
    const absorbed = config.options.rules && this.mapping.direction === "from" ? ruledMembersOf(type) : [];
    if (absorbed[1]) return this.#union(type, absorbed, place, config);
    if (absorbed[0]) return this.#form(absorbed[0], place, config);
    if (coreOf(type) !== type)
      return this.#remembered(`${config.id}:${type.id}`, () =>
        wrappedForm(this, type, place, config, (core) => this.#form(core, place, config)),
      );
    if (type.isClass)
      return classForm(this, type, nameOf(type, place), place, config, beside, (key, make) =>
        this.#remembered(key, make),
      );
    return this.#remembered(
      `${config.id}:${type.id}`,
      () => simpleForm(type, nameOf(type, place), config) ?? this.#plain(type, place, config),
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

  #plain(type: ResolvedType, place: Place, given: MappingConfig): Form {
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
    const config = isRoot ? this.config : marking ? configOf(context, marking.options, false) : given;
    if (config.id !== given.id && !marking) return this.#bareForm(type, place, config);
    const isMarked = isRoot || marking !== undefined;
    // Mutually recursive types are written together, so that one trail counts the whole depth.
    const isApart =
      marking &&
      (marking.options.only ?? direction) === direction &&
      !marking.generic &&
      !isQuiet &&
      !(root && this.#findRoot(type.plain));
    const callee = isApart && marking.functionNamed(functionName(marking.name, methodOf(marking.options, direction)));
    if (callee) {
      const { quiet } = this;
      const json = (): ValueForm => quiet.complete(() => quiet.valueForm(type, place, given));
      const identity = { id: `named ${type.id}`, name: marking.name, type, text: () => type.text };
      return { kind: "named", ...identity, callee, json, hasMapType: marking.options.mapType !== undefined };
    }
    if (config.id !== given.id)
      return this.#remembered(`${config.id}:${type.id}`, () => this.#byShape(type, place, config, isMarked));
    return this.#byShape(type, place, config, isMarked);
  }

  #byShape(type: ResolvedType, outer: Place, config: MappingConfig, isMarked: boolean): Form {
    if (type.kind === "union")
      return this.#union(
        type,
        type.writtenParts.flatMap((part) => this.#partsOf(part, config)).filter((part) => !isEmpty(part)),
        outer,
        config,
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
    return containerForm(this, type, outer, config, isMarked);
  }
}

export const parameterName = (direction: Direction, typeParameter: string): string =>
  (direction === "to" ? "write" : "read") + capitalize(typeParameter);
