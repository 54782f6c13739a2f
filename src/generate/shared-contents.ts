// Caches which types each type contains, as a generator defines that. All jobs of a program share the resulting graph.
import type { ts } from "#compiler";
import { isUnresolved } from "../compiler/internals.js";
import type { Context } from "../kit/generator.js";
import type { ResolvedType } from "../kit/model.js";
import { checkedType } from "../model/resolved-type.js";
import { getOrCompute, keptBy } from "../support/once.js";
import { JobSite, noEffects } from "./model-site.js";

type Inside = Parameters<Context["sharedContents"]>[1];

/** A type resolved independently of any job. `site` collects the reads that were made to describe the type. */
interface Vertex {
  readonly site: JobSite;
  readonly type: ResolvedType;
  contents?: readonly ResolvedType[];
}

const VISITED = Symbol("visited types");

const graphsOf = keptBy<ts.Program, Map<string, Map<ts.Type, Vertex>>>(() => new Map());

/** A site with no target and no output of its own, so that its answers hold for every job. */
function neutralSite({ job, view, round, helpers, home }: JobSite): JobSite {
  const neutral = { ...job, target: undefined, container: view.file.blank, main: { ...job.main } };
  return new JobSite(neutral, view, round, noEffects(), helpers, home);
}

export function sharedContents(
  site: JobSite,
  key: string,
  inside: Inside,
  contextOf: (site: JobSite) => Context,
): (type: ResolvedType) => readonly ResolvedType[] {
  const { job, effects, home } = site;
  const name = JSON.stringify([key, job.generator.name, job.id, job.whole?.generator.name, home.folder]);
  const graph = getOrCompute(graphsOf(site.program()), name, () => new Map<ts.Type, Vertex>());
  const vertexOf = (type: ResolvedType): Vertex =>
    getOrCompute(graph, checkedType(type), () => {
      const neutral = neutralSite(site);
      const seen = neutral.resolve(checkedType(type), undefined);
      // The job that met this type has already reported the problems of the type itself.
      neutral.effects.findings.length = 0;
      return { site: neutral, type: seen };
    });
  const visited = getOrCompute(
    site.kept<string, Map<ResolvedType, readonly ResolvedType[]>>(VISITED),
    key,
    () => new Map<ResolvedType, readonly ResolvedType[]>(),
  );

  const visit = (type: ResolvedType): readonly ResolvedType[] => {
    const vertex = vertexOf(type);
    vertex.contents ??= [...new Set(inside(vertex.type, contextOf(vertex.site)))].map((inner) => vertexOf(inner).type);
    const { reads, tagsUsed, isIncomplete, findings } = vertex.site.effects;
    for (const read of reads) effects.reads.add(read);
    for (const tag of tagsUsed) effects.tagsUsed.add(tag);
    effects.isIncomplete ||= isIncomplete;
    // A type that does not resolve is `any` to a search, which then assumes that it may hold anything. That needs no
    // error. Other errors are located in each job's own file, so repeat the call with this job's site to report them.
    if (findings.length > 0 && !vertex.contents.map(checkedType).some(isUnresolved))
      inside(site.resolve(checkedType(type), undefined), contextOf(site));
    return vertex.contents;
  };
  return (type) => visited.get(type) ?? getOrCompute(visited, type, () => visit(type));
}
