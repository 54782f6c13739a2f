// Makes the code that package.json points to. The compiler has put the declarations into dist/types.
//
// All that a `require` entry reaches goes into one CommonJS file, the core, which Jest can load. The ES module entries
// take those modules from it, so a process has one copy of each however it loads the package.
import { build } from "esbuild";
import fs from "node:fs";
import { posix as path } from "node:path";

const manifest = JSON.parse(fs.readFileSync("package.json", "utf8"));
const OWN_URL = /(?<!createRequire\()import\.meta\.url/g;
const SIBLING = /new URL\(\s*"(\.[^"]+)\.js",\s*import\.meta\.url,?\s*\)/g;

const targetsOf = (entry) => (typeof entry === "string" ? [entry] : Object.values(entry ?? {}).flatMap(targetsOf));
const targets = targetsOf([manifest.exports, manifest.imports, manifest.bin]).map((file) => path.normalize(file));
/** The modules, such as "src/index", of the targets in dist/src that end so. */
const modulesFor = (ending) =>
  targets
    .filter((file) => file.startsWith("dist/src/") && file.endsWith(ending))
    .map((file) => file.slice(5, -ending.length));
const relative = (from, to) => path.relative(path.dirname(from), to).replace(/^(?!\.)/, "./");
const moduleOf = (file) => path.relative(process.cwd().replaceAll("\\", "/"), file.replaceAll("\\", "/")).slice(0, -3);

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** Scripts that a module starts by their URL, as a worker's. */
const started = fs
  .readdirSync("src", { recursive: true })
  .map((name) => `src/${name.replaceAll("\\", "/")}`)
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) => [...fs.readFileSync(file, "utf8").matchAll(SIBLING)].map(([, to]) => path.join(file, "..", to)));

/** Follows the package's `imports` to their sources, and gives each module the URL that it would have unbundled. */
const sources = (shared = new Set()) => ({
  name: "sources",
  setup(bundler) {
    bundler.onResolve({ filter: /^[#.]/ }, ({ path: specifier, resolveDir, kind }) => {
      if (kind === "entry-point") return undefined;
      const file = specifier.startsWith("#")
        ? `${process.cwd()}/${targetsOf(manifest.imports[specifier]).at(-1).replace("./dist/", "")}`
        : path.join(resolveDir.replaceAll("\\", "/"), specifier);
      const source = file.replace(/\.c?js$/, ".ts");
      return shared.has(moduleOf(source)) ? { path: moduleOf(source), namespace: "core" } : { path: source };
    });
    bundler.onResolve({ filter: /^core:/ }, () => ({ path: "core", namespace: "loader" }));
    bundler.onLoad({ filter: /./, namespace: "loader" }, () => ({
      contents: `import { createRequire } from "node:module"; export const required = createRequire(import.meta.url);`,
    }));
    bundler.onLoad({ filter: /./, namespace: "core" }, ({ path: name }) => ({
      contents: `module.exports = require("core:").required("#core")["${name}"]();`,
    }));
    bundler.onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path: file }) => {
      const text = fs.readFileSync(file, "utf8");
      const moved = text.replace(OWN_URL, `new URL("${moduleOf(file)}.js", __required("#core").url).href`);
      return {
        loader: "ts",
        contents: moved === text ? text : `${moved}\nimport { required as __required } from "core:";`,
      };
    });
  },
});

/** An import of these is hoisted, and has Node scan or touch all that they export. A require waits until it is reached. */
const requiring = {
  name: "requiring",
  setup(bundler) {
    bundler.onResolve({ filter: /^(?:node:|commander$|picomatch$)/ }, ({ path: name }) =>
      name === "node:module" ? undefined : { path: name, namespace: "required" },
    );
    bundler.onLoad({ filter: /./, namespace: "required" }, ({ path: name }) => ({
      contents: `module.exports = require("core:").required("${name}");`,
    }));
  },
};

const common = { bundle: true, platform: "node", target: "node20.19", packages: "external", logLevel: "warning" };
const required = modulesFor(".cjs");

const { metafile } = await build({
  ...common,
  entryPoints: required.map((name) => `${name}.ts`),
  format: "esm",
  outdir: "dist",
  write: false,
  metafile: true,
  plugins: [sources()],
});
const shared = new Set(Object.keys(metafile.inputs).flatMap((file) => /^([^:]+)\.ts$/.exec(file)?.[1] ?? []));

// A module of the core runs when it is first asked for.
const table = [...shared].sort().map((name) => `"${name}": () => require("./${name}.js")`);
await build({
  ...common,
  stdin: { contents: `module.exports = { url: __url, ${table.join(",\n")} };`, resolveDir: process.cwd() },
  format: "cjs",
  outfile: "dist/core.cjs",
  define: { "import.meta.url": "__url" },
  banner: { js: `"use strict";\nconst __url = require("node:url").pathToFileURL(__filename).href;` },
  plugins: [sources()],
});

for (const name of required) {
  const { exports } = Object.values(metafile.outputs).find(({ entryPoint }) => entryPoint === `${name}.ts`);
  const loaded = `("${relative(name, "core.cjs")}")["${name}"]();\n`;
  const list = `{ ${exports.join(", ")} }`;
  write(`dist/${name}.cjs`, `"use strict";\nconst ${list} = require${loaded}module.exports = ${list};\n`);
  // An import would have Node scan the whole core for the names of its exports.
  const head = `import { createRequire } from "node:module";\n`;
  write(`dist/${name}.js`, `${head}export const ${list} = createRequire(import.meta.url)${loaded}`);
}

await build({
  ...common,
  entryPoints: [...new Set([...modulesFor(".js"), ...started])]
    .filter((name) => !required.includes(name))
    .map((name) => `./${name}.ts`),
  format: "esm",
  outbase: ".",
  outdir: "dist",
  plugins: [sources(shared), requiring],
});
for (const file of targetsOf(manifest.bin)) fs.chmodSync(file, 0o755);

// The declarations too are CommonJS, which both kinds of module may import. An ES module entry gets a copy of its own file.
write("dist/types/package.json", JSON.stringify({ type: "commonjs" }));
// That manifest hides the package's `imports` from them.
for (const file of fs.readdirSync("dist/types", { recursive: true }).map((name) => `dist/types/${name}`)) {
  const text = file.endsWith(".d.ts") ? fs.readFileSync(file, "utf8") : "";
  if (text.includes('"#compiler"'))
    write(file, text.replaceAll('"#compiler"', `"${manifest.imports["#compiler"].types}"`));
}
for (const name of modulesFor(".d.ts")) {
  const repointed = (_, before, to) => `${before}"${relative(name, path.join("types", name, "..", to))}"`;
  const text = fs.readFileSync(`dist/types/${name}.d.ts`, "utf8");
  write(`dist/${name}.d.ts`, text.replace(/(from |import\()"(\.[^"]*)"/g, repointed));
}

// Vite 5 compiles a config to CommonJS, and refuses a plugin that has only an ES module entry. Node can require one.
const plugin = `"./src/hosts/vite/index.js"`;
write("dist/vite.cjs", `"use strict";\nmodule.exports = require(${plugin}).default;\n`);
write(
  "dist/vite.d.cts",
  `declare const geci: typeof import(${plugin}, { with: { "resolution-mode": "import" } }).default;\nexport = geci;\n`,
);
