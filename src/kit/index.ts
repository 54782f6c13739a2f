export { evaluatorWith } from "../languages/evaluate.js";
export { withoutCodeBlocks } from "../languages/markdown-blocks.js";
export { forEachComponent } from "../support/cycles.js";
export { addTo, getOrCompute, keptBy, once } from "../support/once.js";
export {
  callIn,
  holdsFunction,
  isReference,
  literalKindOf,
  mentions,
  operand,
  usesInstance,
  withoutParentheses,
} from "../syntax/code-snippets.js";
export {
  predicateIn,
  replaceThisType,
  typeArgumentsIn,
  typeMentions,
  typeOperand,
  typeParameterParts,
  unionMembersIn,
  unionOperand,
} from "../syntax/type-snippets.js";
export { declareBuiltIn, type MemberKind } from "./built-in.js";
export { defineGenerator } from "./generator.js";
export { capitalize, inCase, isIdentifier, joinWords, key, prefixed, property, publicNameOf, quote } from "./names.js";
export { closest, suggest } from "./suggest.js";
export type * from "./types.js";
