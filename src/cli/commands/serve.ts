import { type Command, InvalidArgumentError } from "commander";

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) {
    throw new InvalidArgumentError("A port is a number from 0 to 65535.");
  }
  return Number(text);
}

export function serveCommand(program: Command): void {
  program
    .command("serve")
    .description("serve the app and the sync endpoint")
    .option("--port <number>", "port to listen on; 0 takes a free one", port, 8470)
    .option("--data <dir>", "folder for logins and synced databases")
    .action(async (options: { port: number }) => {
      const { startServer } = await import("../../server/server.ts");
      const server = await startServer({ port: options.port, host: "127.0.0.1" });
      console.log(`Billfold is running at ${server.url}`);
    });
}
