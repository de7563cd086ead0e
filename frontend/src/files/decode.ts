/** A text file that cannot be read. `key` and `params` make the message. */
export class Unreadable extends Error {
  readonly key: string;
  readonly params: Record<string, string | number>;

  constructor(key: string, params: Record<string, string | number> = {}) {
    super(key);
    this.key = key;
    this.params = params;
  }
}

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // With no byte-order mark, digits and punctuation still leave a zero in every other byte.
  const zero = bytes.indexOf(0);
  if (zero < 0) return undefined;
  return zero % 2 ? "utf-16le" : "utf-16be";
}

/**
 * Windows-1251 or -1252. A Russian or Ukrainian word is made of high bytes alone, while a Western
 * word mixes them with ASCII letters. A file with both kinds, or neither, reads two ways.
 */
function decodeCodePage(bytes: Uint8Array): string {
  // UTF-8 with a few bad bytes is in no code page.
  const wide = new TextDecoder().decode(bytes).replace(/\p{ASCII}/gu, "");
  if (2 * wide.replaceAll("\uFFFD", "").length >= wide.length)
    throw new Unreadable("file.encoding");
  const cyrillic = new TextDecoder("windows-1251").decode(bytes);
  const western = new TextDecoder("windows-1252").decode(bytes);
  if (cyrillic === western) return western;
  // In JSON, the "n" of "\n" is no part of the word after it.
  const words = cyrillic.replace(/\\[nrt]/g, " ").match(/\p{L}{2,}/gu) ?? [];
  const high = words.filter((word) => /[^a-z]/i.test(word));
  const mixed = high.filter((word) => /[a-z]/i.test(word)).length;
  const pure = high.length - mixed;
  if (pure > 4 * mixed) return cyrillic;
  if (mixed > 4 * pure) return western;
  throw new Unreadable("file.encoding");
}

/** The text of a file in UTF-8, UTF-16, Windows-1251 or Windows-1252, with no byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = utf16Order(bytes) ?? "utf-8";
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== "utf-8") throw new Unreadable("file.not-text");
    text = decodeCodePage(bytes);
  }
  if (text.includes("\0")) throw new Unreadable("file.not-text");
  return text.replace(/^\uFEFF+/, "");
}

/** The text of a file that the user picked, unless it is larger than `largest` bytes. */
export async function readText(file: Blob, largest: number): Promise<string> {
  if (file.size > largest) throw new Unreadable("file.too-large", { megabytes: largest / 1e6 });
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Unreadable("file.not-text");
  });
  return decodeText(new Uint8Array(buffer));
}

/** What `read` gives, or why it could not. */
export function attempt<T>(read: () => T): T | Unreadable {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return error;
    throw error;
  }
}
