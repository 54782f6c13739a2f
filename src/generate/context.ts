import { ts } from "#compiler";
import path from "node:path";
import type { Code, Complaint, Context, Generator } from "../kit/generator.js";
import type { Field, ResolvedType } from "../kit/model.js";
import { freeName, inCase, key, property, quote } from "../kit/names.js";
import { declaredOptions, type FieldPredicate } from "../kit/options.js";
import { suggest } from "../kit/suggest.js";
import { subclassTypes } from "../model/exports.js";
import { baseMember } from "../model/inheritance.js";
import { typeNamed } from "../model/look-up.js";
import { classOf, targetOf } from "../model/target.js";
import { needsTarget } from "../plan/match-tags.js";
import { layered, settingsFromCode } from "../plan/options.js";
import { forValues } from "../project/specifiers.js";
import { namesAround, namesIn } from "../regions/declared.js";
import { excerptsOf } from "../regions/excerpt.js";
import { isProse } from "../regions/fragment.js";
import { importsOf } from "../regions/imports.js";
import { Problem, type Diagnostic } from "../report/diagnostic.js";
import { resolvePath } from "../source/paths.js";
import { once } from "../support/once.js";
import { toMembers, type Item } from "./members.js";
import { JobSite } from "./model-site.js";
import { exportsOf, markingsOf } from "./other-regions.js";
import { regionInfo } from "./region-info.js";

const isOrdinary: FieldPredicate = (field) => !field.static && !field.holdsFunction;

/** What a generator is given. Its companion's code is added to `companion`. */
export function createContext(site: JobSite, companion: Item[]): Context {
  const { job, view, effects } = site;
  const { definition, name: generatorName } = job.generator;
  const handWritten = once(() => namesIn(job.container));
  const inScope = once(() => namesAround(job.container));
  const isTaken = (name: string): boolean =>
    inScope().has(name) || site.helpers.has(name) || effects.imports.some(({ local }) => local === name);

  const target = once(() => {
    if (!job.target) throw needsTarget(generatorName, job.offset);
    return targetOf(site, view.fromBlank(job.target));
  });

  const fields = once((): Field[] => {
    const filter = (job.settings.get("filter")?.value as FieldPredicate | undefined) ?? isOrdinary;
    const candidates = definition.inherited === false ? target().own.fields : target().fields;
    return candidates.filter((field) => (field.tagged ? !field.options.skip : filter(field)));
  });

  function valueOf({ text }: ResolvedType): string {
    const [, , from, name = "", rest = ""] =
      /^(?:typeof )?(?:import\((["'])(.*?)\1\)\.)?([^.<]+)([^<]*)/.exec(text) ?? [];
    return importValue(name, from) + rest;
  }

  function importValue(name: string | ResolvedType, from?: string): string {
    if (typeof name !== "string") return valueOf(name);
    if (isProse(job.main.placement)) return name;
    effects.typeChecked = true;
    // With those that the last round added: types are now printed by their names.
    const known = [...importsOf(view.syntax), ...effects.imports];
    const existing = known.find((binding) =>
      from === undefined ? binding.local === name : binding.name === name && binding.from === from,
    );
    if (!existing && from === undefined) return name;
    const specifier = existing?.from ?? from ?? "";
    const usable = forValues(specifier, site.compilerOptions);
    // The user's import of the type stays as it is, and the value gets one of its own.
    if (usable !== specifier) return importValue(existing?.name ?? name, usable);
    if (!existing) assertIsModule(name);
    const wanted = name === "default" || name === "*" ? path.posix.parse(from ?? "").name : name;
    const { local, from: source } = existing ?? { local: freeName(wanted, isTaken), from: from ?? "" };
    if (!effects.imports.some((binding) => binding.local === local))
      effects.imports.push({ name: existing?.name ?? name, local, from: source });
    return local;
  }

  function assertIsModule(name: string): void {
    const { blank, project } = view.file;
    // With no import or export, the project's settings decide, and its program applies them.
    if (ts.isExternalModule(blank)) return;
    if (ts.isExternalModule(site.round.first.programs.of(project).getSourceFile(blank.fileName) ?? blank)) return;
    throw new Problem({
      code: "script-file",
      message: `${generatorName} needs to import "${name}". That would turn this script into a module, and what it declares would no longer be global.`,
      remedy: 'Make it a module yourself, with an export or "export {}".',
    });
  }

  function readFile(relative: string, name?: string): string {
    const file = resolvePath(path.dirname(view.file.source.path), relative);
    effects.filesRead.add(file);
    const text = site.round.textOf(file);
    const at = [...job.settings.values()].find(({ value }) => typeof value === "string" && value.includes(relative))
      ?.attribute?.valueOffset;
    if (text === undefined) {
      const remedy = "Check the path: it counts from the folder of the file that holds the region.";
      throw new Problem({ code: "missing-file", message: `${generatorName} cannot read "${relative}".`, remedy, at });
    }
    if (name === undefined) return text;
    const excerpts = excerptsOf(file, text);
    const excerpt = excerpts.get(name);
    if (excerpt) return excerpt();
    const message = `"${relative}" has no declaration or fold named "${name}".`;
    throw new Problem({ code: "missing-name", message, remedy: suggest(name, excerpts.keys()), at });
  }

  function include({ name, definition: part, options }: Generator): Code {
    const owner = { name, declarations: declaredOptions(part.options) };
    const own = settingsFromCode(owner, options, (finding) => site.report(finding));
    const shared = new Map(
      [...job.settings].filter(([option]) => owner.declarations.has(option) && !(option in options)),
    );
    const partJob = {
      ...job,
      whole: job,
      generator: { ...owner, definition: part, settings: own },
      settings: layered(own, shared),
    };
    return part.generate(
      createContext(new JobSite(partJob, view, site.round, effects, site.helpers), companion) as Context<never>,
    );
  }

  const complain =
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

  return {
    get target() {
      return target();
    },
    get fields() {
      return fields();
    },
    get computed() {
      return (definition.inherited === false ? target().own : target()).computed;
    },
    options: site.tags.regionOptions,
    region: regionInfo(job, view.file),
    isHandWritten: (name, where) =>
      handWritten().some((declared) => declared.name === name && declared.static === (where?.static ?? false)),
    isInherited: (name, where) => baseMember(site, name, where?.static ?? false) === "overridable",
    companion: (code) => {
      if (!definition.companion) throw new Error("To fill a companion region, a definition must say companion: true.");
      companion.push(...toMembers(job, code).map((member) => ({ ...member, isCompanion: true })));
    },
    include,
    importValue,
    helper: (name, source) => site.helpers.use(name, source),
    fileHelper: (helperKey, wanted, write) => site.helpers.declare(helperKey, wanted, write),
    typeNamed: (name) => typeNamed(site, name),
    classOf: (type) => classOf(site, type),
    subclassesOf: (type) => subclassTypes(site, type),
    markingsOf: (type) => markingsOf(site, type, importValue),
    exportsOf: (module) => exportsOf(site, module, importValue),
    compilerOptions: site.compilerOptions,
    freeName: (wanted, taken = []) => freeName(wanted, (name) => isTaken(name) || taken.includes(name)),
    global: (name) => (isTaken(name) ? `globalThis.${name}` : name),
    quote,
    key,
    property,
    inCase,
    suggest,
    readFile,
    typeCheck: () => void (effects.typeChecked = true),
    error: complain("error"),
    warning: complain("warning"),
  };
}
