export type {
  Code,
  Comment,
  Complaint,
  Context,
  DeclarationQuery,
  ExportedValue,
  GeneratedMember,
  Generator,
  GeneratorDefinition,
  GeneratorFactory,
  Marking,
  Module,
  ModuleQuery,
  Region,
} from "./generator.js";
export type * from "./flow.js";
export type * from "./model.js";
export type { FieldPredicate, OptionDeclaration, OptionDeclarations, OptionInputs, OptionValues } from "./options.js";
