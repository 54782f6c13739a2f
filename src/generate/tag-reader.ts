import { ts } from "#compiler";
import type { Field } from "../kit/model.js";
import { declaredOptions } from "../kit/options.js";
import { ancestorsOf } from "../model/lineage.js";
import { containerOf } from "../model/member.js";
import type { MemberTags } from "../model/site.js";
import { placeOfTag } from "../plan/idle-tags.js";
import type { Job } from "../plan/job.js";
import { appliesTo, isMemberTag, tagOptions } from "../plan/known-tags.js";
import { checked, layered, settingsFromAttributes, type OptionSettings } from "../plan/options.js";
import { TRANSIENT } from "../plan/registry.js";
import type { Attribute } from "../regions/attributes.js";
import { markersOf } from "../regions/class-markers.js";
import { tagsOn, type Tag } from "../regions/tags.js";
import type { Finding, Report } from "../report/diagnostic.js";
import { once } from "../support/once.js";
import type { JobSite } from "./model-site.js";
import { locateIn } from "./project/found.js";

/** A tag, with those of its options that apply to this job. */
interface AppliedTag {
  readonly tag: Tag;
  readonly node: ts.Node;
  readonly attributes: readonly Attribute[];
}

const ignore: Report = () => undefined;

/** Reads the options that tags, and the markers of base classes, give to one job. */
export class TagReader {
  readonly #site: JobSite;
  readonly #job: Job;
  readonly #target = once(() => this.#job.target && this.#site.view.fromBlank(this.#job.target));
  readonly #settings = once(() =>
    this.#withInherited(this.#job.settings, this.#target, (finding) =>
      this.#site.report({ ...finding, message: `On a base class: ${finding.message}`, at: undefined }),
    ),
  );
  /** This generator's name, and the names of the generators that include it. */
  readonly #relatedNames = once(() => {
    const { name, definition } = this.#job.generator;
    const wholes = [...this.#site.view.file.registry.values()].filter((whole) =>
      whole.definition.includes?.some((part) => part().name === name),
    );
    return new Set([name, ...(definition.partOf ?? []), ...wholes.map((whole) => whole.name)]);
  });

  constructor(site: JobSite) {
    this.#site = site;
    this.#job = site.job;
  }

  get regionOptions(): Field["options"] {
    return this.optionsFrom(this.#settings());
  }

  optionsFrom(settings: OptionSettings): Field["options"] {
    return this.#values(settings, undefined);
  }

  /**
   * The options of another target that has these attributes. Errors in them are left for that target's region to
   * report.
   */
  optionsFor(target: ts.Node, attributes: readonly Attribute[], name: string): Field["options"] {
    const isOwn = name === this.#job.generator.name;
    const generator = isOwn ? this.#job.generator : this.#site.view.file.registry.get(name);
    const owner = generator ?? { name, declarations: declaredOptions(this.#site.definitionNamed(name)?.options) };
    const own = layered(generator?.settings ?? new Map(), settingsFromAttributes(owner, attributes, "target", ignore));
    return this.optionsFrom(isOwn ? this.#withInherited(own, () => target, ignore) : own);
  }

  isTagged(node: ts.Node): boolean {
    return this.#direct(node).length > 0;
  }

  of(declaration: ts.Node | undefined, findLineage: () => readonly ts.Node[], field?: Field): MemberTags {
    const lineage = once(() => findLineage().filter((node) => tagsOn(node).length > 0));
    const all = once(() => lineage().flatMap((node) => [...this.#fromRelated(node), ...this.#onMember(node)]));
    const own = once(() => (declaration ? this.#onMember(declaration) : []));
    return {
      tagged: () => this.#use(all()).length > 0,
      options: once(() => this.#values(this.#over(this.#settings(), this.#use(all())), field)),
      selects: () => all().length > 0 && this.#over(new Map(), all()).get("skip")?.value !== true,
      overrules: () => new Set(all().map(({ node }) => node)).size > 1,
      transient: once(() => this.#use(lineage().flatMap((node) => this.#cacheTags(node))).length > 0),
      own: once(() => ({
        tagged: own().length > 0,
        options: this.#values(this.#over(this.#job.settings, own()), field),
      })),
    };
  }

  #cacheTags(node: ts.Node): AppliedTag[] {
    const isWord = ({ generator }: Tag): boolean =>
      generator === TRANSIENT && !this.#site.view.file.registry.has(TRANSIENT);
    const makesCache = ({ generator, attributes }: Tag): boolean => {
      const declarations = declaredOptions(this.#site.definitionNamed(generator)?.options);
      return attributes.some(({ name }) => declarations.get(name)?.transient);
    };
    return tagsOn(node).flatMap((tag) => (makesCache(tag) || isWord(tag) ? [{ tag, node, attributes: [] }] : []));
  }

  /**
   * The node's tags for this job. Tags for an including generator come first, so that this generator's own tags
   * override them.
   */
  #direct(node: ts.Node, job = this.#job): { tag: Tag; job: Job }[] {
    const own = tagsOn(node).filter((tag) => appliesTo(tag, job.generator.name, job.id));
    return [...(job.whole ? this.#direct(node, job.whole) : []), ...own.map((tag) => ({ tag, job }))];
  }

  #onMember(node: ts.Node): AppliedTag[] {
    const { name, declarations } = this.#job.generator;
    return this.#direct(node)
      .filter(({ tag, job }) => isMemberTag(tag, node, job.generator))
      .map(({ tag }) => ({
        tag,
        node,
        attributes: tagOptions(tag).filter((option) => tag.generator === name || declarations.has(option.name)),
      }));
  }

  /**
   * The tags on an inherited member that are for an including generator, such as `record`, or for a region with another
   * id.
   */
  #fromRelated(node: ts.Node): AppliedTag[] {
    const tags = tagsOn(node);
    if (tags.length === 0 || containerOf(node) === this.#target()) return [];
    const { generator, id } = this.#job;
    const direct = this.#direct(node).map(({ tag }) => tag);
    return tags.flatMap((tag) => {
      if (direct.includes(tag) || !this.#relatedNames().has(tag.generator) || !isMemberTag(tag, node, generator))
        return [];
      const isForAll = appliesTo(tag, tag.generator, id) || appliesTo(tag, tag.generator, tag.generator);
      const attributes = tagOptions(tag).filter(({ name }) => {
        const declaration = generator.declarations.get(name);
        return declaration && declaration.on !== "target" && (isForAll || declaration.inherited);
      });
      return isForAll || attributes.length > 0 ? [{ tag, node, attributes }] : [];
    });
  }

  /**
   * Adds the options inherited from base classes. They override options given in code, but not the class's own marker
   * or tag.
   */
  #withInherited(settings: OptionSettings, findTarget: () => ts.Node | undefined, report: Report): OptionSettings {
    const { generator } = this.#job;
    const isOpen = (name: string): boolean =>
      generator.declarations.get(name)?.inherited === true && !settings.get(name)?.attribute;
    const target = [...generator.declarations.keys()].some(isOpen) ? findTarget() : undefined;
    const attributes = (target ? ancestorsOf(this.#site, target) : [])
      .flatMap((base) => {
        const constructors = ts.isClassLike(base) ? base.members.filter(ts.isConstructorDeclaration) : [];
        return [...[base, ...constructors].flatMap(tagsOn), ...markersOf(base)];
      })
      .filter(({ generator: name = "" }) => this.#relatedNames().has(name))
      .flatMap((source) => source.attributes.filter(({ name }) => isOpen(name)));
    return layered(settings, settingsFromAttributes(generator, attributes, "target", report));
  }

  #use(applied: readonly AppliedTag[]): readonly AppliedTag[] {
    const { round, effects } = this.#site;
    for (const { tag, node } of applied) {
      const view = round.viewHolding(node);
      const offset = view?.toOriginal(tag.start);
      if (view?.file.idleTagWarnings.some(({ at }) => at === offset))
        effects.tagsUsed.add(placeOfTag(view.path, offset ?? 0));
    }
    return applied;
  }

  #over(settings: OptionSettings, applied: readonly AppliedTag[]): OptionSettings {
    const { view } = this.#site;
    const layers = applied.map(({ tag, node, attributes }) => {
      const report = (finding: Finding): void =>
        this.#site.report(
          this.#job.target === undefined
            ? { ...finding, at: locateIn(this.#site, node.getSourceFile(), finding.at as number) }
            : node.getSourceFile() === view.syntax
              ? { ...finding, at: view.toOriginal(finding.at as number) }
              : { ...finding, message: `On a field in another file: ${finding.message}`, at: undefined },
        );
      if (tag.fault) report(tag.fault);
      return settingsFromAttributes(this.#job.generator, attributes, "field", report);
    });
    return layers.length === 0 ? settings : layered(settings, ...layers);
  }

  #values(settings: OptionSettings, field: Field | undefined): Field["options"] {
    const { declarations } = this.#job.generator;
    const values: Record<string, unknown> = { skip: false };
    settings.forEach(({ value }, name) => {
      const isComputed = typeof value === "function" && declarations.get(name)?.computed === true;
      const given = isComputed ? field && (value as (field: Field) => unknown)(field) : value;
      values[name] = isComputed && given !== undefined ? checked(name, { type: "string" }, given) : given;
    });
    return values as Field["options"];
  }
}
