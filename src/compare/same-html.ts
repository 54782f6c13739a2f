import { parseFragment } from "../regions/fragment.js";
import { fingerprint } from "./same-code.js";
import { cssMeaning } from "./same-css.js";

const TAG = /<(\/?)([a-z!\uE000][^\s/>]*)((?:[\s/](?:"[^"]*"|'[^']*'|[^"'>])*)?)>/iy;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

/** White space next to these tags is not rendered, so formatters add and drop it. */
const BLOCKS = names(`!doctype address article aside base blockquote body br caption center col colgroup dd details
  dialog div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li link
  main menu meta nav ol optgroup option p param pre script search section source style summary table tbody td tfoot th
  thead title tr track ul`);
/** White space just inside these tags is not rendered either. */
const BOXES = names("audio button meter object progress select video");
/** Formatters write these end tags where they were left out. */
const IMPLIED_ENDS = names("dd dt li optgroup option p tbody td tfoot th thead tr");
const RAW = names("pre script style textarea");

const collapsed = (text: string): string => text.replace(/[ \t\r\n]+/g, " ");

/** Normalizes what formatters change in HTML: unrendered white space, quotes, and the layout of styles and scripts. */
export function htmlMeaning(html: string): string {
  const parts: unknown[] = [];
  let text = "";
  let dropsSpace = true;
  const endText = (dropsLastSpace: boolean): void => {
    const rendered = collapsed(text).replace(dropsSpace ? /^ / : /^/, "");
    parts.push(dropsLastSpace ? rendered.replace(/ $/, "") : rendered);
    text = "";
  };
  for (let at = 0; at < html.length;) {
    TAG.lastIndex = at;
    const [tag, slash, spelled = "", attributes = ""] = TAG.exec(html) ?? [];
    at += tag?.length ?? 1;
    if (!tag) {
      text += html.charAt(at - 1);
      continue;
    }
    const name = spelled.toLowerCase();
    endText(BLOCKS.has(name) || (BOXES.has(name) && slash === "/"));
    dropsSpace = BLOCKS.has(name) || (BOXES.has(name) && !slash);
    if (!slash || !IMPLIED_ENDS.has(name)) parts.push([slash + name, ...attributesOf(attributes)]);
    const length = !slash && RAW.has(name) ? html.slice(at).search(new RegExp(`</${name}`, "i")) : -1;
    if (length >= 0) parts.push(rawMeaning(name, html.slice(at, (at += length))));
  }
  endText(true);
  return JSON.stringify(parts.filter(Boolean));
}

function attributesOf(text: string): string[] {
  return [...text.matchAll(ATTRIBUTE)].map(([, name = "", double, single, bare]) => {
    const value = double ?? single ?? bare ?? "";
    if (name === "style") return `${name}=${cssMeaning(value)}`;
    if (name === "srcset" || name === "sizes") return `${name}=${collapsed(value).trim().replaceAll(", ", ",")}`;
    return `${name}=${name === "class" ? collapsed(value).trim() : value}`;
  });
}

function rawMeaning(name: string, content: string): string {
  if (name === "style") return cssMeaning(content);
  if (name !== "script") return content.replace(/^\n/, "");
  const code = content.replaceAll("\uE000", "$hole");
  const script = [code, `(${code})`].map((form) => parseFragment(form, "module", "script.ts")).find((it) => !it.fault);
  return script ? fingerprint(script) : collapsed(content).trim();
}
