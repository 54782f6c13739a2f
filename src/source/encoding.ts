import { isUtf8 } from "node:buffer";
import { Problem } from "../report/diagnostic.js";

export interface Encoding {
  readonly name: "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
  readonly bom: boolean;
}

const BOM = "\uFEFF";
const UTF8_BOM = Buffer.from(BOM);

// The characters for bytes 0x80 to 0x9F. The five unassigned bytes map to themselves, so any bytes survive a round
// trip.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

function detect(bytes: Buffer): Encoding {
  const { 0: first, 1: second } = bytes;
  if (bytes.length % 2 === 0) {
    if (first === 0xff && second === 0xfe) return { name: "utf-16le", bom: true };
    if (first === 0xfe && second === 0xff) return { name: "utf-16be", bom: true };
    if (first && second === 0) return { name: "utf-16le", bom: false };
    if (first === 0 && second) return { name: "utf-16be", bom: false };
  }
  return {
    name: isUtf8(bytes) ? "utf-8" : "windows-1252",
    bom: first === UTF8_BOM[0] && bytes.subarray(0, 3).equals(UTF8_BOM),
  };
}

/** Returns the text without a byte-order mark. `encode` gives the same bytes back. */
export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const encoding = detect(bytes);
  const body = encoding.bom ? bytes.subarray(encoding.name.startsWith("utf-16") ? 2 : 3) : bytes;
  switch (encoding.name) {
    case "utf-8":
      return { encoding, text: body.toString("utf8") };
    case "utf-16le":
      return { encoding, text: body.toString("utf16le") };
    case "utf-16be":
      return { encoding, text: Buffer.from(body).swap16().toString("utf16le") };
    case "windows-1252": {
      const text = body.toString("latin1").replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252.charAt(c.charCodeAt(0) - 0x80));
      return { encoding, text };
    }
  }
}

export function encode(text: string, { name, bom }: Encoding): Buffer {
  const marked = bom ? BOM + text : text;
  switch (name) {
    case "utf-8":
      return Buffer.from(marked, "utf8");
    case "utf-16le":
      return Buffer.from(marked, "utf16le");
    case "utf-16be":
      return Buffer.from(marked, "utf16le").swap16();
    case "windows-1252": {
      const body = Buffer.from(text.replace(/[\u0080-\u009f\u0100-\u{10ffff}]/gu, toWindows1252), "latin1");
      return bom ? Buffer.concat([UTF8_BOM, body]) : body;
    }
  }
}

function toWindows1252(character: string): string {
  const index = WINDOWS_1252.indexOf(character);
  if (index >= 0) return String.fromCharCode(0x80 + index);
  throw new Problem({
    code: "encoding",
    message: `The generated code holds "${character}", which this file's encoding (Windows-1252) cannot store.`,
    remedy: "Save the file as UTF-8.",
  });
}
