export type Bytes = Uint8Array<ArrayBuffer>;

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const NodeBuffer = globalThis.process?.getBuiltinModule?.("node:buffer").Buffer;
const Native = Uint8Array as { fromBase64?: (text: string) => Bytes };
const LONG_TEXT = 4096;
const ARGUMENTS_PER_CALL = 8192;
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

export function utf8(text: string): Bytes {
  if (text.length < LONG_TEXT) return encoder.encode(text);
  // Chromium fills a buffer four times as fast as it makes one. Most text needs little room to spare.
  const room = new Uint8Array(text.length + (text.length >> 3));
  const { read, written } = encoder.encodeInto(text, room);
  const start = room.subarray(0, written);
  return read === text.length ? start : concat([start, encoder.encode(text.slice(read))]);
}

export function fromUtf8(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

export function randomBytes(length: number): Bytes {
  return crypto.getRandomValues(new Uint8Array(length));
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => HEX[byte]).join("");
}

export function randomHex(bytes: number): string {
  return toHex(randomBytes(bytes));
}

export function toBase64(bytes: Uint8Array & { toBase64?: () => string }): string {
  if (bytes.toBase64) return bytes.toBase64();
  if (NodeBuffer) return NodeBuffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");
  let binary = "";
  for (let at = 0; at < bytes.length; at += ARGUMENTS_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(at, at + ARGUMENTS_PER_CALL));
  }
  return btoa(binary);
}

/** Malformed text throws or decodes loosely, by platform: check it first where that matters. */
export function fromBase64(text: string): Bytes {
  if (Native.fromBase64) return Native.fromBase64(text);
  if (NodeBuffer) return NodeBuffer.from(text, "base64");
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

export function concat(pieces: readonly Uint8Array[]): Bytes {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** Cuts bytes into views of at most `size` each. */
export function cut(bytes: Bytes, size: number): Bytes[] {
  const count = Math.ceil(bytes.length / size);
  return Array.from({ length: count }, (_, index) => bytes.subarray(index * size, (index + 1) * size));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
