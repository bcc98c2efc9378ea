import { Option } from "commander";

/** The `--data` that `serve` and `user` share. */
export function dataOption(): Option {
  return new Option("--data <dir>", "the server's folder of logins and databases").default("billfold-data");
}
