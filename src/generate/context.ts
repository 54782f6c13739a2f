import path from "node:path";
import type { Code, Complaint, Context, Generator, Marking } from "../kit/generator.js";
import type { Field, ResolvedType } from "../kit/model.js";
import { freeName, inCase, key, property, quote } from "../kit/names.js";
import { declaredOptions, type FieldPredicate } from "../kit/options.js";
import { suggest } from "../kit/suggest.js";
import { subclassTypes } from "../model/exports.js";
import { baseMember } from "../model/inheritance.js";
import { isGlobal } from "../model/inline-imports.js";
import { typeNamed } from "../model/look-up.js";
import { checkedType } from "../model/resolved-type.js";
import { classOf, targetOf } from "../model/target.js";
import { needsTarget } from "../plan/match-tags.js";
import { layered, settingsFromCode } from "../plan/options.js";
import { excerptsOf } from "../regions/excerpt.js";
import { exportsIn } from "../regions/exports.js";
import { Problem, type Diagnostic } from "../report/diagnostic.js";
import { resolvePath } from "../source/paths.js";
import { getOrCompute, keptBy, once } from "../support/once.js";
import { withGetters } from "../support/with-getters.js";
import { isReference } from "../syntax/bindings.js";
import { namesAround, namesIn } from "../syntax/declared.js";
import { nameUsageOf } from "./helpers/name-usage.js";
import { Importer } from "./importer.js";
import { toMembers, type Item } from "./members.js";
import { JobSite } from "./model-site.js";
import { namedMembers } from "./named-members.js";
import { exportsOf, markingsOf } from "./other-regions.js";
import { declarationsFor, modulesFor } from "./project/declarations.js";
import { toEmission } from "./project/emit.js";
import { regionInfo } from "./region-info.js";
import type { Round } from "./round.js";
import { sharedContents } from "./shared-contents.js";

// Cached for each round, since many regions may show parts of the same file.
const excerptsIn = keptBy<Round, Map<string, ReturnType<typeof excerptsOf>>>(() => new Map());

/**
 * The globals that generated code uses. `freeName` avoids them, so that a variable named after a field cannot shadow
 * one.
 */
const GLOBALS = new Set(
  `Array ArrayBuffer BigInt Buffer DataView Date Error Map Math Number Object Reflect RegExp Set String Symbol TypeError URL
  Int8Array Int16Array Int32Array Uint8Array Uint8ClampedArray Uint16Array Uint32Array Float32Array Float64Array
  BigInt64Array BigUint64Array Infinity NaN globalThis undefined`.split(/\s+/),
);

const isOrdinary: FieldPredicate = (field) => !field.static && !field.holdsFunction;

/** Builds the context that a generator receives. Code for the companion region is collected in `companion`. */
export function createContext(site: JobSite, companion: Item[]): Context {
  const { job, view, effects } = site;
  const { definition, name: generatorName } = job.generator;
  const handWritten = once(() => namesIn(job.container));
  const inScope = once(() => namesAround(job.container));
  const { declared: namesAsked } = nameUsageOf(view.file).asked;
  const isTaken = (name: string): boolean => {
    namesAsked.add(name);
    return inScope().has(name) || site.helpers.has(name) || effects.imports.some(({ local }) => local === name);
  };

  const target = once(() => {
    if (!job.target) throw needsTarget(generatorName, job.offset);
    return targetOf(site, view.fromBlank(job.target));
  });

  const fields = once((): Field[] => {
    const filter = (job.settings.get("filter")?.value as FieldPredicate | undefined) ?? isOrdinary;
    const candidates = definition.inherited === false ? target().own.fields : target().fields;
    return candidates.filter((field) => (field.tagged ? !field.options.skip : filter(field)));
  });

  const markings = keptBy<ResolvedType, Map<string, Marking[]>>(() => new Map());
  const importer = new Importer(site);
  const importValue: Context["importValue"] = (what, from) => importer.value(what, from);

  function readFile(relative: string, name?: string): string {
    const file = resolvePath(path.dirname(view.file.source.path), relative);
    site.dependOn(["text", file]);
    const text = site.round.textOf(file);
    const at = [...job.settings.values()].find(({ value }) => typeof value === "string" && value.includes(relative))
      ?.attribute?.valueOffset;
    if (text === undefined) {
      const remedy = "Check the path: it counts from the folder of the file that holds the region.";
      throw new Problem({ code: "missing-file", message: `${generatorName} cannot read "${relative}".`, remedy, at });
    }
    if (name === undefined) return text;
    const excerpts = getOrCompute(excerptsIn(site.round), file, () => excerptsOf(file, text));
    const excerpt = excerpts.get(name);
    if (excerpt) return excerpt();
    const message = `"${relative}" has no declaration or fold named "${name}".`;
    throw new Problem({ code: "missing-name", message, remedy: suggest(name, excerpts.keys()), at });
  }

  function siteFor({ name, definition: part, options, loaded }: Generator): JobSite {
    const owner = { name, declarations: declaredOptions(part.options) };
    const own = settingsFromCode(owner, options, (finding) => site.report(finding));
    const shared = new Map(
      [...job.settings].filter(([option]) => owner.declarations.has(option) && !(option in options)),
    );
    const partJob = {
      ...job,
      whole: job,
      generator: { ...owner, definition: part, settings: own, loaded },
      settings: layered(own, shared),
    };
    return new JobSite(partJob, view, site.round, effects, site.helpers, site.home);
  }

  const include = (part: Generator): Code =>
    part.definition.generate(createContext(siteFor(part), companion) as Context<never>) ?? "";

  function asSeenBy(other: Generator): ReturnType<Context["asSeenBy"]> {
    const its = siteFor(other);
    return { context: createContext(its, companion), typeOf: (type) => its.resolve(checkedType(type), undefined) };
  }

  const reporterFor =
    (severity: Diagnostic["severity"]) =>
    ({ message, remedy, code = generatorName, at, option = "", offset = 0 }: Complaint): void => {
      const attribute = job.settings.get(option)?.attribute;
      site.report({
        severity,
        code,
        message,
        remedy,
        at: at?.location ?? (attribute && attribute.valueOffset + offset),
      });
    };

  const plain: Omit<Context, "target" | "fields" | "computed"> = {
    options: site.tags.regionOptions,
    region: regionInfo(site),
    needsBodies: () => {
      effects.lacksBodies ||= site.round.isFirst;
      return !site.round.isFirst;
    },
    isHandWritten: (name, where) => {
      namesAsked.add(name);
      return handWritten().some((declared) => declared.name === name && declared.static === (where?.static ?? false));
    },
    isNameInUse: (name) =>
      isTaken(name) || (nameUsageOf(view.file).named(name).some(isReference) && isGlobal(site, name)),
    isExportedByHand: (name) => exportsIn(view.file.blank).some((exported) => exported.name === name),
    isInherited: (name, where) => baseMember(site, name, where?.static ?? false) === "overridable",
    companion: (code) => {
      if (!definition.companion) throw new Error("To fill a companion region, a definition must say companion: true.");
      companion.push(...toMembers(site, code).map((member) => ({ isCompanion: true, ...member })));
    },
    include,
    asSeenBy,
    membersOf: (part) => namedMembers(job, toMembers(site, include(part))),
    loaded: job.generator.loaded?.data,
    importValue,
    importType: (what, from) => importer.type(what, from),
    declarations: (query) => declarationsFor(site, query),
    modules: (query) => modulesFor(site, query),
    emitFile: (file, text) => void effects.emissions.push(toEmission(site, file, text)),
    helper: (name, source) => site.helpers.use(name, source),
    fileHelper: (helperKey, wanted, write) => site.helpers.declare(helperKey, wanted, write, site.job.offset),
    typeNamed: (name) => typeNamed(site, name),
    classOf: keptBy((type: ResolvedType) => classOf(site, type)),
    subclassesOf: keptBy((type: ResolvedType) => subclassTypes(site, type)),
    sharedContents: (name, inside) => sharedContents(site, name, inside, (other) => createContext(other, [])),
    markingsOf: (type, generator = generatorName) =>
      getOrCompute(markings(type), generator, () => markingsOf(site, type, generator, importValue)),
    exportsOf: (module) => exportsOf(site, module, importValue),
    compilerOptions: site.compilerOptions,
    freeName: (wanted, taken = []) =>
      freeName(wanted, (name) => isTaken(name) || taken.includes(name) || GLOBALS.has(name)),
    global: (name) => (isTaken(name) ? `globalThis.${name}` : name),
    quote,
    key,
    property,
    inCase,
    suggest,
    readFile,
    typeCheck: () => void (effects.typeChecked = true),
    error: reporterFor("error"),
    warning: reporterFor("warning"),
  };
  const computed = (): readonly Field[] => (definition.inherited === false ? target().own : target()).computed;
  return withGetters(plain, { target, fields, computed });
}
