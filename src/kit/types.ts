export type * from "./flow.js";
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
  LoadRequest,
  Marking,
  Module,
  ModuleQuery,
  NamedMember,
  Region,
} from "./generator.js";
export type * from "./model.js";
export type { FieldPredicate, OptionDeclaration, OptionDeclarations, OptionInputs, OptionValues } from "./options.js";
