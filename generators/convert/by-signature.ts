// The `Matching` for the `convert` generator: it finds each target's source, and reports the targets that have none.
import { suggest, type Complaint, type Context, type Field, type ResolvedType } from "../../src/kit/index.js";
import { convertersOf, type Converter } from "../mapper/form/config.js";
import type { Input } from "../shared/objects/input.js";
import { converterBetween, neighbourFor, neighboursOf, type Neighbour } from "./callees.js";
import type { Callee, Matching, Place } from "./matching.js";
import type { Options } from "./options.js";
import { namedSourcesThrough, sourcesFor, type NamedSource, type Source } from "./sources.js";

const dotted = ({ path }: Pick<Place, "path">): string => path.join(".");

export class BySignature implements Matching {
  readonly flattens = true;
  readonly zone: Options["zone"];
  readonly factory: string | undefined;
  readonly unwrap: string | undefined;
  needsThis = false;
  readonly #context: Context<Options>;
  readonly #paths = new Map<string, string>();
  /** The paths of the targets visited so far. */
  readonly #seen = new Set<string>();
  readonly #found = new Set<string>();
  /** Warnings for optional targets with no source. One is dropped if another member of a union supplies the source. */
  readonly #lacking = new Map<string, Complaint>();
  readonly #neighbours: readonly Neighbour[];
  readonly #converters: readonly Converter[];
  /** "From A to B", for messages. */
  readonly #subject: string;

  constructor(context: Context<Options>, subject: string) {
    const { options, error } = context;
    this.#context = context;
    this.#subject = subject;
    ({ zone: this.zone, factory: this.factory, unwrap: this.unwrap } = options);
    this.#neighbours = neighboursOf(context);
    this.#converters = convertersOf(context, options.converters);
    for (const pair of options.paths) {
      const [target = "", source = "", ...more] = pair.split("=").map((side) => side.trim());
      const remedy = 'Write one target=source pair for each target, as in paths="zip=address.postalCode".';
      const isWrong = target === "" || source === "" || more.length > 0;
      const message = isWrong ? `paths needs target=source, and has "${pair}".` : `"${target}" is given two sources.`;
      if (isWrong || this.#paths.has(target) || options.ignore.includes(target))
        error({ code: "bad-option", message, remedy, ...this.#inOption("paths", pair) });
      else this.#paths.set(target, source);
    }
  }

  isNamedInOptions(place: Place): boolean {
    const start = place.path.length > 0 ? `${dotted(place)}.` : "";
    return [...this.#paths.keys(), ...this.#context.options.ignore].some((target) => target.startsWith(start));
  }

  isIgnored(place: Place): boolean {
    this.#seen.add(dotted(place));
    return this.#context.options.ignore.includes(dotted(place));
  }

  has(namedSources: readonly NamedSource[], { name }: Input<unknown>): boolean {
    return sourcesFor(this.#context, namedSources, name).length > 0;
  }

  find(namedSources: readonly NamedSource[], { name }: Input<unknown>, place: Place): Source | undefined | null {
    const path = this.#paths.get(dotted(place));
    if (path !== undefined) return this.#follow(path, place);
    const [source, ...more] = sourcesFor(this.#context, namedSources, name);
    if (source) this.#found.add(dotted(place));
    if (!source || more.length === 0) return source;
    this.#context.error({
      code: "name-clash",
      message: `${this.#subject}, "${dotted(place)}" has ${more.length + 1} sources: ${[source, ...more].map((one) => `"${dotted(one)}"`).join(" and ")}.`,
      remedy: `Choose one, as with paths="${dotted(place)}=${dotted(source)}".`,
    });
    return null;
  }

  /** Resolves a `paths` entry. It starts at the source, and continues in the item if it crosses a collection. */
  #follow(path: string, place: Place): Source | null {
    const names = path.split(".");
    const start = place.around.findLast(
      (one) => one.path.length < names.length && one.path.every((name, index) => name === names[index]),
    );
    let namedSources = start?.namedSources ?? [];
    let source: Source | undefined;
    for (const name of names.slice(start?.path.length)) {
      source = namedSources
        .filter((namedSource) => namedSource.name === name)
        .sort((a, b) => a.rank - b.rank)[0]?.source;
      if (!source) {
        const known = namedSources.map((namedSource) => namedSource.name);
        this.#context.error({
          code: "unknown-field",
          message: `${this.#subject}, "${dotted(place)}" is to come from "${path}", and the source has no "${name}" there.`,
          remedy: known.length > 0 ? suggest(name, known) : "Mend that entry of paths.",
          ...this.#inOption("paths", path),
        });
        return null;
      }
      namedSources = namedSourcesThrough(this.#context, source);
    }
    return source ?? null;
  }

  calleeFor(from: ResolvedType, to: ResolvedType, place: Place): Callee | undefined {
    const neighbour = neighbourFor(this.#neighbours, from, to);
    // A conversion from a type to itself must not call itself, or it would never end on a cycle.
    if (!neighbour || (neighbour.isTarget && from === to))
      return converterBetween(this.#converters, ["to", "from"], [from, to], place);
    this.needsThis ||= neighbour.needsThis;
    return neighbour;
  }

  lacks(place: Place, { optional }: Input<unknown>, from: string, to: string): void {
    const { error, options } = this.#context;
    const path = dotted(place);
    if (this.isIgnored(place)) {
      const message = `${this.#subject}, "${path}" cannot be ignored: ${to} cannot be made without it.`;
      return error({
        code: "no-source",
        message,
        remedy: `Give it a source, with paths="${path}=...".`,
        option: "ignore",
      });
    }
    if (optional && options.into !== undefined) return;
    const parameter = place.path.length === 1 ? "add a parameter of its name" : "make it optional";
    const complaint = {
      code: "no-source",
      message: `${this.#subject}, "${path}" has no source: ${from} has no public field or getter of that name, and ${to} ${optional ? "is left without it" : "needs it"}.`,
      remedy: `Name its source with paths="${path}=...", or ${optional ? `accept that with ignore="${path}"` : parameter}.`,
    };
    if (optional) this.#lacking.set(path, complaint);
    else error(complaint);
  }

  cannotSet(place: Place, { readonly }: Field, to: string): void {
    this.#context.error({
      code: "unreachable",
      message: `${this.#subject}, "${dotted(place)}" has a source and cannot be set: it is ${readonly ? "readonly" : "private"} in ${to}.`,
      remedy: `Give ${to} a way to take it, or leave it as it is with ignore="${dotted(place)}".`,
    });
  }

  refuse(place: Place, reason: string, types?: readonly [ResolvedType, ResolvedType]): void {
    const path = dotted(place);
    const remedy = types
      ? `Let ${path === "" ? "the result" : `"${path}"`} be null or undefined too.`
      : 'Name a module that converts between those types with converters="...". If one of them is a named object type, a function beside this one also serves.';
    const both = types ? ` (${types.map(({ text }) => text).join(" to ")})` : "";
    this.#context.error({
      code: "unmappable",
      message: `${this.#subject}, ${path === "" ? "the value" : `"${path}"`} cannot be converted: ${reason}${both}.`,
      remedy: path === "" ? remedy : `${remedy} For another source, set paths="${path}=...".`,
    });
  }

  /** Reports what is known only at the end: optional targets with no source, and options that name no target. */
  finish(): void {
    for (const [path, complaint] of this.#lacking) if (!this.#found.has(path)) this.#context.warning(complaint);
    const named = { paths: [...this.#paths.keys()], ignore: this.#context.options.ignore };
    for (const option of ["paths", "ignore"] as const)
      for (const target of named[option].filter((one) => !this.#seen.has(one)))
        this.#context.error({
          code: "unknown-field",
          message: `${this.#subject}, ${option} names "${target}", and the target has nothing to set there.`,
          remedy: `${suggest(target, this.#seen)}${option === "paths" ? " Each pair is target=source." : ""}`,
          ...this.#inOption(option, target),
        });
  }

  #inOption(option: "paths" | "ignore", text: string): Pick<Complaint, "option" | "offset"> {
    return { option, offset: Math.max(0, this.#context.options[option].join().indexOf(text)) };
  }
}
