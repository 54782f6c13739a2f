import { hash } from "node:crypto";

/** 132 bits of SHA-256, safe to use in a file name. */
export const digestOf = (content: string | Buffer): string => hash("sha256", content, "base64url").slice(0, 22);

export const digestOfData = (data: unknown): string => digestOf(JSON.stringify(data));
