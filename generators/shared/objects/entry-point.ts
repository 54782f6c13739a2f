// A constructor or a factory, as the way to an object like one that is there.
import type { Complaint, Context, Field } from "../../../src/kit/index.js";
import { offers } from "../types/shape.js";
import { Account, chosenInput } from "./account.js";
import type { Call } from "./call.js";
import type { CopyStrategy } from "./carrying.js";
import type { Passings, Route } from "./changes.js";
import { DEEP_COPY_METHOD } from "./copy-helpers.js";
import type { Input, Value } from "./input.js";
import { checkedTwice, passingOf } from "./passing.js";

export class EntryPoint<Options> {
  readonly account: Account<Options>;
  readonly passings: Passings<Options>;
  /** An input that it needs, and that the object no longer has. */
  readonly lost: Input<Options> | undefined;
  /** The inputs that can only be given something like what the original's constructor was. */
  readonly unfaithful: readonly Input<Options>[];

  constructor(context: Context<Options>, call: Call<Options>) {
    const account = new Account(context, call);
    this.account = account;
    this.passings = new Map(account.inputs.map((input) => [input, passingOf(account, input)]));
    this.lost = account.inputs.find((input) => !this.passings.get(input));
    this.unfaithful = account.inputs.filter((input) => !this.passings.get(input)?.isFaithful);
  }

  /** Where going through it with what the object holds may throw. */
  doubts(replaced?: Input<Options>): Complaint[] {
    return this.unfaithful.flatMap((input) => {
      const { code, field } = this.passings.get(input) ?? {};
      if (code && field && input !== replaced && this.#cannotBeSpared(input, field)) return [changesOriginal(input)];
      const isDoubtful =
        code && input !== replaced && this.account.mayRefuseItsOwn(input) && !(field && chosenInput(field));
      return isDoubtful ? [checkedTwice(input, 'If that passes, tag the field with input="stored"')] : [];
    });
  }

  /** An instance that the constructor changes, and that cannot copy itself. */
  #cannotBeSpared({ path = "" }: Input<Options>, field: Field): boolean {
    const type = field.resolvedType.nonNull;
    const canCopy =
      ["copy", "clone"].some((name) => offers(type, name)) || type.has(DEEP_COPY_METHOD, { static: true });
    return this.account.flow.mutated.has(path) && type.isClass && !canCopy && !chosenInput(field);
  }

  /** With `late`, the object is the copy itself: it gets copies of all values but those. */
  arguments(
    copyStrategy: CopyStrategy<Options>,
    routes: readonly Route<Options>[],
    late?: readonly Field<Options>[],
  ): string[] {
    const { account } = this;
    const byInput = new Map(routes.map((route) => [route.input, route]));
    const valueOf = (input: Input<Options>): Value | undefined => {
      const { code: reader, field, type, isFaithful } = this.passings.get(input) ?? {};
      const [route, read] = [byInput.get(input), reader?.(copyStrategy.source)];
      const fitted = route?.adapt(route.change.code) ?? "";
      if (read === undefined) return route && { code: fitted, given: route.change.given };
      const depths = [...account.flow.mutated].flatMap(([path, depth]) =>
        path === input.path || path.startsWith(`${input.path}.`) ? [path === input.path ? depth : "inside"] : [],
      );
      if (this.account.isExposed(input)) depths.push("itself");
      const isOwnValue = field && type && isFaithful && late && !late.includes(field);
      const old =
        type && depths.length > 0
          ? copyStrategy.spare(read, type, depths.includes("inside") ? "inside" : "itself")
          : isOwnValue
            ? copyStrategy.valueOf(field, read, type)
            : read;
      const code = !route
        ? old
        : fitted === route.change.code
          ? route.change.orElse(old)
          : `${route.change.given} ? ${fitted} : ${old}`;
      const follows = field && routes.length > 0 ? account.holdsWorkedOut(field, copyStrategy.source) : undefined;
      if (follows) return { code, given: route ? `(${route.change.given} || !${follows})` : `!${follows}` };
      if (!field?.optional || input.admitsUndefined || !input.optional) return { code };
      const isBare = code === read;
      return {
        code: isBare ? code : `(${code}) as ${input.type}`,
        given: `${isBare ? code : `(${code})`} !== undefined`,
        orUndefined: code,
      };
    };
    return account.call.arguments(valueOf);
  }
}

const changesOriginal = ({ name, resolvedType, at }: Input<unknown>): Complaint => ({
  code: "shared-state",
  message: `The constructor may change "${name}", and a copy has only the original's to give it.`,
  remedy: `Give ${resolvedType.nonNull.name} a copy(), as with @geci cloner. If that does no harm, tag the field with input="idempotent".`,
  at,
});
