import { ensureBuilt } from "../../support/cli.ts";

export default function build() {
  ensureBuilt("lib");
  ensureBuilt("app");
}
