import { billfold, cliPath, launch, scratchFolder } from "./cli.ts";

/**
 * Starts the built `billfold serve` on a free port. `url` ends in a slash. Without `data` it gets
 * a folder of its own, which `stop()` removes.
 */
export async function serve({ data, port = 0, args = [], env } = {}) {
  const scratch = data ? undefined : scratchFolder();
  const folder = data ?? scratch.path;
  const flags = ["--port", String(port), "--data", folder, ...args];
  const { child, output, finished, printed } = launch(process.execPath, [cliPath(), "serve", ...flags], {
    env,
  });
  const [, url] = await printed(/running at (\S+)\n/);
  /** Ends the process and keeps its data, for a restart. */
  const halt = (signal = "SIGTERM") => {
    child.kill(signal);
    return finished;
  };
  return {
    url,
    port: Number(new URL(url).port),
    data: folder,
    pid: child.pid,
    output,
    /** Adds a login and gives the options for `connectRemote`. */
    async addUser(username, password = `password of ${username}`) {
      const added = await billfold(["user", "add", username, "--data", folder, "--password-stdin"], {
        input: password,
      });
      if (added.code !== 0) throw new Error(added.stderr);
      return { url: `${url}db/${username}`, auth: { username, password } };
    },
    halt,
    async stop(signal = "SIGTERM") {
      const result = await halt(signal);
      scratch?.remove();
      return result;
    },
  };
}
