import { builtIns, defineConfig } from "ts-geci";

export default defineConfig({ source: "examples", generators: builtIns() });
