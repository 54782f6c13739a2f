export type {
  Code,
  Complaint,
  Context,
  GeneratedMember,
  Generator,
  GeneratorDefinition,
  GeneratorFactory,
} from "./generator.js";
export type * from "./model.js";
export type { FieldPredicate, OptionDeclaration, OptionDeclarations, OptionInputs, OptionValues } from "./options.js";
