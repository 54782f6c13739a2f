// A constructor or factory, with the arguments that make it reproduce an existing object.
import type { Complaint, Context, Field } from "../../../src/kit/index.js";
import { hasCallableMethod } from "../types/shape.js";
import { FieldAnalysis, chosenInput } from "./field-analysis.js";
import type { Callable } from "./callable.js";
import type { CopyStrategy } from "./carrying.js";
import type { CopyArguments, FieldUpdate } from "./changes.js";
import { DEEP_COPY_METHOD } from "./copy-helpers.js";
import type { Input, Value } from "./input.js";
import { checkedTwice, copyArgumentFor } from "./copy-arguments.js";
import { includesKind } from "../types/types.js";

export class EntryPoint<Options> {
  readonly analysis: FieldAnalysis<Options>;
  readonly copyArguments: CopyArguments<Options>;
  /** A required input whose value cannot be read back from the object. */
  readonly lost: Input<Options> | undefined;
  /** The inputs for which only an approximation of the original argument can be passed. */
  readonly unfaithful: readonly Input<Options>[];

  constructor(context: Context<Options>, call: Callable<Options>) {
    const analysis = new FieldAnalysis(context, call);
    this.analysis = analysis;
    this.copyArguments = new Map(analysis.inputs.map((input) => [input, copyArgumentFor(analysis, input)]));
    this.lost = analysis.inputs.find((input) => !this.copyArguments.get(input));
    this.unfaithful = analysis.inputs.filter((input) => !this.copyArguments.get(input)?.isFaithful);
  }

  /** Warnings for the inputs that may be rejected, or changed in place, when they are passed again. */
  argumentWarnings(replaced?: Input<Options>): Complaint[] {
    return this.unfaithful.flatMap((input) => {
      const { code, field } = this.copyArguments.get(input) ?? {};
      if (code && field && input !== replaced && this.#mutatesOriginal(input, field)) return [changesOriginal(input)];
      const isDoubtful =
        code && input !== replaced && this.analysis.mayRejectOwnOutput(input) && !(field && chosenInput(field));
      return isDoubtful ? [checkedTwice(input, 'If that passes, tag the field with input="stored"')] : [];
    });
  }

  /** Whether the constructor changes this input in place, and it is an instance with no copy method. */
  #mutatesOriginal({ path = "" }: Input<Options>, field: Field): boolean {
    const type = field.resolvedType.nonNull;
    const canCopy =
      ["copy", "clone"].some((name) => hasCallableMethod(type, name)) || type.has(DEEP_COPY_METHOD, { static: true });
    return this.analysis.flow.mutated.has(path) && type.isClass && !canCopy && !chosenInput(field);
  }

  /** Writes the arguments. `late` is given if the call creates the copy itself: all other fields are then copied. */
  arguments(
    copyStrategy: CopyStrategy<Options>,
    updates: readonly FieldUpdate<Options>[],
    late?: readonly Field<Options>[],
  ): string[] {
    const { analysis } = this;
    const byInput = new Map(updates.map((update) => [update.input, update]));
    const valueOf = (input: Input<Options>): Value | undefined => {
      const { code: reader, field, type, isFaithful } = this.copyArguments.get(input) ?? {};
      const [update, read] = [byInput.get(input), reader?.(copyStrategy.source)];
      const fitted = update?.adapt(update.change.code) ?? "";
      if (read === undefined) return update && { code: fitted, given: update.change.given };
      const depths = [...analysis.flow.mutated].flatMap(([path, depth]) =>
        path === input.path || path.startsWith(`${input.path}.`) ? [path === input.path ? depth : "inside"] : [],
      );
      if (this.analysis.isExposed(input)) depths.push("itself");
      const isOwnValue = field && type && isFaithful && late && !late.includes(field);
      const old =
        type && depths.length > 0
          ? copyStrategy.defensiveCopy(read, type, depths.includes("inside") ? "inside" : "itself")
          : isOwnValue
            ? copyStrategy.valueOf(field, read, type)
            : read;
      const code = !update
        ? old
        : fitted === update.change.code
          ? update.change.orElse(old)
          : `${update.change.given} ? ${fitted} : ${old}`;
      const follows =
        field && updates.length > 0 ? analysis.holdsComputedDefault(field, copyStrategy.source) : undefined;
      if (follows) return { code, given: update ? `(${update.change.given} || !${follows})` : `!${follows}` };
      const mayBeUnset = field && (field.optional || includesKind(field.resolvedType, "undefined"));
      if (!mayBeUnset || input.admitsUndefined || !input.optional) return { code };
      const isBare = code === read;
      return {
        code: isBare ? code : `(${code}) as ${input.type}`,
        given: `${isBare ? code : `(${code})`} !== undefined`,
        orUndefined: code,
      };
    };
    return analysis.callable.arguments(valueOf);
  }
}

const changesOriginal = ({ name, resolvedType, at }: Input<unknown>): Complaint => ({
  code: "shared-state",
  message: `The constructor may change "${name}", and a copy has only the original's to give it.`,
  remedy: `Give ${resolvedType.nonNull.name} a copy(), as with @geci cloner. If that does no harm, tag the field with input="idempotent".`,
  at,
});
