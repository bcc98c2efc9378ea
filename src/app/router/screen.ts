import { type ComponentType, lazy } from "react";

export interface Screen {
  /** The screen stays mounted while the address moves between these patterns. */
  paths: readonly string[];
  Component: ComponentType;
  preload: () => Promise<unknown>;
}

/** A line of the route table: the export `name` of a module that is fetched when first needed. */
export function screen<Name extends string>(
  paths: readonly string[],
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
): Screen {
  return { paths, preload: load, Component: lazy(async () => ({ default: (await load())[name] })) };
}
