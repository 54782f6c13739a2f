import { defineGenerator } from "ts-geci";

const REGION = /^( *\/\/<editor-fold id="([\w-]+)".*\n)[^]*?^( *\/\/<\/editor-fold>.*(?:\n|$))/gm;
const HELPERS_IMPORT = /^import \* as geci from .*\n/m;

/** An example as its author wrote it, before the first run. With `markers`, its regions stay, and are empty. */
export const input = defineGenerator({
  name: "input",
  options: { from: "", markers: false },
  generate({ options, readFile }) {
    const [path = "", name] = options.from.split("#");
    const written = readFile(path, name)
      .replace(HELPERS_IMPORT, "")
      .replace(REGION, (_, start: string, id: string, end: string) =>
        options.markers && id !== "geci-helpers" ? start + end : "",
      )
      .replace(/\n+(?=\n\n|\n\})/g, "");
    return ["```ts", written.trim(), "```"].join("\n");
  },
});
