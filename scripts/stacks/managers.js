import path from "node:path";

/** npm is the one that runs this script. The others come from their makers' packages. */
export const MANAGERS = {
  npm: { exec: ["exec", "--no", "--"], beforeFlags: ["--"] },
  pnpm: { package: "pnpm@10", exec: ["exec"], beforeFlags: [] },
  yarn: {
    package: "@yarnpkg/cli-dist@4",
    exec: ["run"],
    beforeFlags: [],
    files: { ".yarnrc.yml": "nodeLinker: node-modules\n", "yarn.lock": "" },
  },
  bun: { package: "bun@1", exec: ["run"], beforeFlags: [] },
};

/** That of a user's shell, with the managers that are installed in `tools`. */
export function environmentFor(tools, registry) {
  // `npm run` adds this repository's settings and programs, which would stand in for any that a project lacks.
  const isFromNpm = (name) => /^npm_(?!config_)|^npm_config_(?:local_prefix|user_agent)$|^INIT_CWD$/.test(name);
  const folders = process.env.PATH.split(path.delimiter).filter((folder) => path.basename(folder) !== ".bin");
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isFromNpm(name))),
    PATH: [path.join(tools, "node_modules/.bin"), ...folders].join(path.delimiter),
    // The generated test then writes nothing, and no tool asks a question.
    CI: "1",
    npm_config_registry: registry,
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_update_notifier: "false",
    YARN_NPM_REGISTRY_SERVER: registry.replace(/\/$/, ""),
    YARN_ENABLE_TELEMETRY: "0",
    NEXT_TELEMETRY_DISABLED: "1",
    DO_NOT_TRACK: "1",
  };
}
