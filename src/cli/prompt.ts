import { createInterface } from "node:readline";
import { Writable } from "node:stream";

const MAX_SECRET_BYTES = 4096;

/** Whether there is a person at a terminal to ask. */
export function canPrompt(): boolean {
  return process.stdin.isTTY === true;
}

/** Asks on the terminal without showing what is typed. The question goes to stderr. */
export function promptHidden(question: string): Promise<string> {
  // Readline gives line editing; its echo goes nowhere.
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  process.stderr.write(question);
  return new Promise((resolve, reject) => {
    lines.once("line", (line) => {
      resolve(line);
      lines.close();
    });
    lines.once("SIGINT", () => lines.close());
    lines.once("close", () => {
      process.stderr.write("\n");
      reject(new Error("Cancelled."));
    });
  });
}

/** Asks twice, for a secret that is being chosen. `noun` is "password" or "passphrase". */
export async function promptNewSecret(noun: string): Promise<string> {
  const secret = await promptHidden(`New ${noun}: `);
  if (secret !== (await promptHidden(`Repeat the ${noun}: `))) {
    throw new Error(`The two ${noun}s differ. Nothing was changed.`);
  }
  return secret;
}

/** The first line of standard input, without its line ending or a byte order mark. */
export async function readSecretFromStdin(): Promise<string> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.includes("\n")) break;
    if (bytes.length > MAX_SECRET_BYTES) throw new Error("The line on standard input is too long.");
  }
  return new TextDecoder().decode(bytes).split(/\r?\n/, 1)[0] ?? "";
}
