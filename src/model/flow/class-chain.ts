// A class and its base classes, whose code all runs on the same object.
import { ts } from "#compiler";
import { getOrCompute } from "../../support/once.js";
import { baseClauseOf, isAmbient, membersOf, targetName } from "../../syntax/targets.js";
import { isStatic, nameText } from "../../syntax/tree.js";
import { declaredType } from "../inheritance.js";
import { checkerOf, type Site } from "../site.js";

/** A field's key in the analysis. A `#name` includes its class, since a base and a subclass may each have one. */
export const fieldKey = (name: string, className: string | undefined): string =>
  name.startsWith("#") ? `${className ?? ""}${name}` : name;

export const keyOfName = (name: ts.PropertyName): string =>
  fieldKey(
    nameText(name),
    ts.isPrivateIdentifier(name) ? targetName(ts.findAncestor(name, ts.isClassLike) ?? name) : undefined,
  );

const CLASS_CHAINS = Symbol("classes of an object");

export const classChainFor = (site: Site, declaration: ts.ClassLikeDeclaration): ClassChain =>
  getOrCompute(site.kept<ts.Node, ClassChain>(CLASS_CHAINS), declaration, () => new ClassChain(site, declaration));

export class ClassChain {
  /** The class itself and then its bases, as far as their source is available. */
  readonly classes: readonly ts.ClassLikeDeclaration[];
  /** The first base that has no source, if there is one. */
  readonly declaredBase: ts.Type | undefined;
  /** Whether some members are left out because the site's own region generated them. */
  readonly isPartial: boolean;
  /** The members that no region holds. */
  readonly written: readonly ts.ClassElement[];
  readonly #members: readonly ReadonlyMap<string, readonly ts.NamedDeclaration[]>[];

  constructor(site: Site, declaration: ts.ClassLikeDeclaration) {
    const checker = checkerOf(site);
    const classes: ts.ClassLikeDeclaration[] = [];
    const pending = [declaredType(checker, declaration)];
    for (let type = pending.shift(); type; type = pending.shift()) {
      const node = type.getSymbol()?.declarations?.find(ts.isClassLike);
      // A mixin's result is an intersection with the class that it was given.
      if (type.isIntersection()) pending.unshift(...type.types);
      else if (node && classes.includes(node)) continue;
      else if (node && !isAmbient(node)) {
        classes.push(node);
        if (baseClauseOf(node)) pending.unshift(...(declaredType(checker, node).getBaseTypes() ?? []));
      } else if (type.getProperties().length > 0 && !type.isTypeParameter()) this.declaredBase ??= type;
    }
    this.classes = classes;
    this.isPartial = classes.some((node) => node.members.some((member) => site.isOwnOutput(member)));
    this.written = classes.flatMap((node) => node.members.filter((member) => !site.regionOf(member)));
    this.#members = classes.map((node) => {
      const members = new Map<string, ts.NamedDeclaration[]>();
      for (const member of membersOf(node).filter((other) => !isStatic(other) && !site.isOwnOutput(other))) {
        const key = member.name ? keyOfName(member.name as ts.PropertyName) : "constructor";
        members.set(key, [...(members.get(key) ?? []), member]);
      }
      return members;
    });
  }

  /** The declarations of the nearest member of this name. */
  find(key: string, from = 0): readonly ts.NamedDeclaration[] {
    return this.#members.find((members, level) => level >= from && members.has(key))?.get(key) ?? [];
  }

  membersAt(level: number): ts.NamedDeclaration[] {
    return [...(this.#members[level]?.values() ?? [])].flat();
  }

  get members(): ts.NamedDeclaration[] {
    return this.classes.flatMap((_, level) => this.membersAt(level));
  }

  get fieldKeys(): string[] {
    const fields = this.members.filter((member) => ts.isPropertyDeclaration(member) || ts.isParameter(member));
    return fields.map(({ name }) => keyOfName(name as ts.PropertyName));
  }

  /** The index in `classes` of the class around a node, or -1. */
  levelOf(node: ts.Node): number {
    return this.classes.findIndex((candidate) => candidate === ts.findAncestor(node, ts.isClassLike));
  }
}
