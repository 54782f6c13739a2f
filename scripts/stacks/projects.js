// One minimal project a stack. Each has a type to tag, code that calls what is generated for it, and one test of its own.
const VITEST = { name: "vitest", report: (file) => ["--reporter=default", "--reporter=json", `--outputFile=${file}`] };
const JEST = { name: "jest", report: (file) => ["--json", `--outputFile=${file}`] };

const ORDER = "export interface Order {\n  id: string;\n  placed: Date;\n}\n";
const READ = 'orderFromMap({ id: "a", placed: "2020-06-15T00:00:00.000Z" })';
const YEAR = `${READ}.placed.getUTCFullYear()`;
const TYPES = { typescript: "5", "@types/node": "20" };
const BUNDLED = {
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  strict: true,
  skipLibCheck: true,
  noEmit: true,
};

const vitestOf = (model) => `import { expect, test } from "vitest";
import { orderFromMap } from "${model}";

test("an order is read", () => {
  expect(${YEAR}).toBe(2020);
});
`;

const next = {
  model: "lib/order.ts",
  shown: ["next"],
  runner: VITEST,
  checks: ["build"],
  files: {
    "package.json": {
      private: true,
      scripts: { build: "next build", test: "vitest run" },
      dependencies: { next: "16", react: "19", "react-dom": "19" },
      devDependencies: { ...TYPES, "@types/react": "19", vitest: "4" },
    },
    ".gitignore": "node_modules\n.next\nnext-env.d.ts\n",
    "tsconfig.json": {
      compilerOptions: {
        ...BUNDLED,
        target: "es2017",
        lib: ["dom", "esnext"],
        jsx: "react-jsx",
        isolatedModules: true,
        paths: { "@/*": ["./*"] },
      },
      include: ["next-env.d.ts", "**/*.ts", "**/*.tsx", ".next/types/**/*.ts"],
      exclude: ["node_modules"],
    },
    "lib/order.ts": ORDER,
    "lib/order.test.ts": vitestOf("./order"),
    "app/layout.tsx": `import type { ReactNode } from "react";

export default function Layout({ children }: { children: ReactNode }) {
  return <html lang="en"><body>{children}</body></html>;
}
`,
    "app/page.tsx": `import { orderFromMap } from "@/lib/order";

export default function Page() {
  return <p>{${YEAR}}</p>;
}
`,
  },
};

const nest = {
  model: "src/order.ts",
  shown: ["@nestjs/core"],
  runner: JEST,
  checks: ["build", "start"],
  files: {
    "package.json": {
      private: true,
      // A file that is added outside src would move dist/main.js.
      scripts: { build: "nest build", start: "node dist/main.js", test: "jest" },
      dependencies: { "@nestjs/common": "11", "@nestjs/core": "11", "reflect-metadata": "0.2", rxjs: "7" },
      devDependencies: { ...TYPES, "@nestjs/cli": "11", "@types/jest": "30", jest: "30", "ts-jest": "29" },
      jest: { rootDir: "src", testRegex: "\\.spec\\.ts$", transform: { "\\.[jt]s$": "ts-jest" } },
    },
    ".gitignore": "node_modules\ndist\n",
    "tsconfig.json": {
      compilerOptions: {
        target: "es2023",
        module: "nodenext",
        strict: true,
        skipLibCheck: true,
        isolatedModules: true,
        declaration: true,
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        outDir: "dist",
      },
    },
    "tsconfig.build.json": { extends: "./tsconfig.json", exclude: ["node_modules", "dist", "**/*.spec.ts"] },
    "src/order.ts": ORDER,
    "src/orders.ts": `import { Injectable } from "@nestjs/common";
import { orderFromMap } from "./order";

@Injectable()
export class Orders {
  year(): number {
    return ${YEAR};
  }
}
`,
    "src/orders.spec.ts": `import { Orders } from "./orders";

test("an order is read", () => {
  expect(new Orders().year()).toBe(2020);
});
`,
    "src/main.ts": `import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { Orders } from "./orders";

@Module({ providers: [Orders] })
class App {}

void NestFactory.createApplicationContext(App).then((app) => console.log(app.get(Orders).year()));
`,
  },
};

const sveltekit = {
  model: "src/lib/order.ts",
  shown: ["@sveltejs/kit", "svelte", "vite"],
  runner: VITEST,
  setUp: "sync",
  checks: ["check", "build"],
  files: {
    "package.json": {
      private: true,
      type: "module",
      scripts: { sync: "svelte-kit sync", check: "svelte-check", build: "vite build", test: "vitest run" },
      devDependencies: {
        ...TYPES,
        "@sveltejs/kit": "2",
        "@sveltejs/vite-plugin-svelte": "7",
        svelte: "5",
        "svelte-check": "4",
        vite: "8",
        vitest: "4",
      },
    },
    ".gitignore": "node_modules\n.svelte-kit\n",
    "tsconfig.json": {
      extends: "./.svelte-kit/tsconfig.json",
      compilerOptions: { ...BUNDLED, allowJs: true, checkJs: true, rewriteRelativeImportExtensions: true },
    },
    "svelte.config.js": "export default {};\n",
    "vite.config.ts": `import { sveltekit } from "@sveltejs/kit/vite";
import { defineConfig } from "vitest/config";

export default defineConfig({
  plugins: [sveltekit()],
  test: {
    expect: { requireAssertions: true },
    projects: [{ extends: true, test: { name: "node", include: ["src/**/*.{test,spec}.{js,ts}"] } }],
  },
});
`,
    "src/app.html":
      "<!doctype html>\n<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>\n",
    "src/lib/order.ts": ORDER,
    "src/lib/order.test.ts": vitestOf("$lib/order"),
    "src/routes/+page.ts": "export const prerender = true;\n",
    "src/routes/+page.svelte": `<script lang="ts">
  import { orderFromMap } from "$lib/order";

  const year = ${YEAR};
</script>

<p>{year}</p>
`,
  },
};

const vue = {
  model: "src/order.ts",
  shown: ["vue", "vite"],
  runner: VITEST,
  checks: ["build"],
  files: {
    "package.json": {
      private: true,
      type: "module",
      scripts: { build: "vue-tsc -b && vite build", test: "vitest run" },
      dependencies: { vue: "3" },
      devDependencies: { ...TYPES, "@vitejs/plugin-vue": "6", vite: "8", vitest: "4", "vue-tsc": "3" },
    },
    ".gitignore": "node_modules\ndist\n*.tsbuildinfo\n",
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }] },
    "tsconfig.app.json": {
      compilerOptions: {
        ...BUNDLED,
        types: ["vite/client"],
        allowImportingTsExtensions: true,
        verbatimModuleSyntax: true,
        erasableSyntaxOnly: true,
        noUnusedLocals: true,
      },
      include: ["src/**/*.ts", "src/**/*.vue"],
    },
    "tsconfig.node.json": { compilerOptions: BUNDLED, include: ["vite.config.ts"] },
    "vite.config.ts": 'import vue from "@vitejs/plugin-vue";\n\nexport default { plugins: [vue()] };\n',
    "index.html": '<!doctype html>\n<div id="app"></div>\n<script type="module" src="/src/main.ts"></script>\n',
    "src/order.ts": ORDER,
    "src/order.test.ts": vitestOf("./order"),
    "src/main.ts": 'import { createApp } from "vue";\nimport App from "./App.vue";\n\ncreateApp(App).mount("#app");\n',
    "src/App.vue": `<script setup lang="ts">
import { orderFromMap } from "./order";

const year = ${YEAR};
</script>

<template><p>{{ year }}</p></template>
`,
  },
};

const node = {
  model: "src/order.ts",
  shown: [],
  runner: VITEST,
  checks: ["build", "start"],
  files: {
    "package.json": {
      private: true,
      type: "module",
      scripts: { build: "tsc", start: "node dist/main.js", test: "vitest run" },
      devDependencies: { ...TYPES, typescript: "6", vitest: "4" },
    },
    ".gitignore": "node_modules\ndist\n",
    "tsconfig.json": {
      compilerOptions: { module: "nodenext", strict: true, types: ["node"], rootDir: "src", outDir: "dist" },
      include: ["src"],
    },
    "src/order.ts": ORDER,
    "src/main.ts": `import { orderFromMap } from "./order.js";\n\nconsole.log(${YEAR});\n`,
    "test/order.test.ts": vitestOf("../src/order.js"),
  },
};

export const STACKS = { next, nest, sveltekit, vue, node };
