// Starts the analysis at a constructor, a static factory, a method or an accessor.
import { ts } from "#compiler";
import { publicNameOf } from "../../kit/names.js";
import { getOrCompute, keptBy } from "../../support/once.js";
import { isStatic } from "../../syntax/tree.js";
import { checkerOf, type Site } from "../site.js";
import { make } from "./construct.js";
import { ClassChain, classChainFor } from "./class-chain.js";
import { enter } from "./statements.js";
import { Trace } from "./trace.js";
import type { Arguments, Value } from "./value.js";

export interface Followed {
  readonly trace: Trace;
  readonly result: Value | undefined;
  /** The public name of an input's parameter or key. */
  readonly nameOf: (input: string) => string;
}

const FOLLOWED = Symbol("followed code");

const followedIn = keptBy<ts.Program, Map<ts.Node, Map<ts.Node | undefined, Followed>>>(() => new Map());

/**
 * Analyses `entry`, or only the field initialisers if there is none. Jobs that see the same members share the result.
 */
export function follow(
  site: Site,
  owner: ts.ClassLikeDeclaration,
  entry: ts.SignatureDeclaration | undefined,
): Followed {
  const classChain = classChainFor(site, owner);
  const byOwner = classChain.isPartial
    ? site.kept<ts.Node, Map<ts.Node | undefined, Followed>>(FOLLOWED)
    : followedIn(site.program());
  const byEntry = getOrCompute(byOwner, owner, () => new Map<ts.Node | undefined, Followed>());
  const followed = getOrCompute(byEntry, entry, () => followFrom(checkerOf(site), classChain, entry));
  for (const callee of followed.trace.entered) site.dependOnBody(callee);
  return followed;
}

function followFrom(
  checker: ts.TypeChecker,
  classChain: ClassChain,
  entry: ts.SignatureDeclaration | undefined,
): Followed {
  const isMember =
    entry !== undefined && (ts.isMethodDeclaration(entry) || ts.isAccessor(entry) || ts.isMethodSignature(entry));
  const trace = new Trace(checker, classChain, isMember && !isStatic(entry));
  const parameters = entry?.parameters.filter(({ name }) => name.getText() !== "this") ?? [];
  const inputs = parameters.map((_, index) => trace.input(String(index)));
  const given: Arguments = parameters.at(-1)?.dotDotDotToken
    ? { values: inputs.slice(0, -1), rest: inputs.at(-1) }
    : { values: inputs };
  const nameOf = (input: string): string =>
    publicNameOf(input.split(".")[1] ?? parameters[Number(input)]?.name.getText() ?? "");
  if (!isMember) {
    const level = entry ? trace.classChain.levelOf(entry) : -1;
    trace.entry = entry;
    make(trace, given, level < 0 ? Infinity : level);
    return { trace, result: undefined, nameOf };
  }
  const code = [...(ts.isClassLike(entry.parent) ? entry.parent.members : [])].find(
    (member): member is ts.MethodDeclaration =>
      member.kind === entry.kind &&
      member.name?.getText() === entry.name.getText() &&
      isStatic(member) === isStatic(entry) &&
      (member as ts.MethodDeclaration).body !== undefined,
  );
  if (!code) trace.unseen.push(...inputs, trace.input("this"));
  return { trace, result: code && enter(trace, code, given), nameOf };
}
