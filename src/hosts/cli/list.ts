import { loadConfig } from "../../config/load-config.js";
import type { OptionDeclaration } from "../../kit/options.js";
import { suggest } from "../../kit/suggest.js";
import { register, type Registered } from "../../plan/registry.js";
import { toDiagnostic } from "../../report/diagnostic.js";
import type { CommonFlags } from "./flags.js";
import { paint, printResult } from "./terminal.js";

export async function list(name: string | undefined, flags: CommonFlags): Promise<number> {
  const loaded = await loadConfig(flags, false);
  const diagnostics = [...loaded.diagnostics];
  const registry = register(loaded.config.generators ?? [], (finding) => void diagnostics.push(toDiagnostic(finding)));
  if (name !== undefined && !registry.has(name) && diagnostics.length === 0) {
    diagnostics.push(
      toDiagnostic({
        code: "unknown-generator",
        message: `No generator is named "${name}".`,
        remedy: suggest(name, registry.keys()),
      }),
    );
  }
  if (diagnostics.length > 0) {
    printResult(loaded.withConfigDiagnostics({ changes: [], diagnostics }), loaded.config.root, [], flags);
    return 2;
  }
  const listed = [...registry.values()]
    .filter((generator) => name === undefined || generator.name === name)
    .map(describe);
  console.log(
    flags.reporter === "json" ? JSON.stringify({ generators: listed }, null, 2) : listed.map(asText).join("\n\n"),
  );
  return 0;
}

interface Description {
  readonly name: string;
  readonly doc: string | undefined;
  readonly options: readonly (OptionDeclaration & { readonly name: string })[];
}

function describe({ name, definition, declarations }: Registered): Description {
  return {
    name,
    doc: definition.doc,
    options: [...declarations].map(([option, declaration]) => ({ name: option, ...declaration })),
  };
}

function asText({ name, doc, options }: Description): string {
  const width = Math.max(...options.map((option) => option.name.length));
  const rows = options.map((option) => {
    const facts = [
      typeof option.type === "string" ? option.type : option.type.join(" | "),
      ...(option.default === undefined ? [] : [`default ${JSON.stringify(option.default)}`]),
      ...(option.on === "field" ? ["on a field"] : []),
    ];
    const explanation = option.doc ? `\n  ${" ".repeat(width)}  ${paint.dim(option.doc)}` : "";
    return `  ${option.name.padEnd(width)}  ${facts.join(", ")}${explanation}`;
  });
  return [`${paint.bold(name)}${doc ? `: ${doc}` : ""}`, ...rows].join("\n");
}
