import { type ComponentType, lazy } from "react";
import { matchPath, type Params } from "./match.ts";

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
  let Loaded: ComponentType | undefined;
  const preload = async () => {
    Loaded = (await load())[name];
    return { default: Loaded };
  };
  // React holds a fallback for 300 ms once it shows one. A module that is already here skips the wait.
  const Component = lazy<ComponentType>(() => (Loaded ? settled({ default: Loaded }) : preload()));
  return { paths, preload, Component };
}

/** A promise whose `then` calls back at once, which `lazy` takes as loaded. */
function settled<T>(value: T): Promise<T> {
  const promise = Promise.resolve(value);
  // biome-ignore lint/suspicious/noThenProperty: being a thenable is the point
  return Object.assign(promise, { then: (resolve: (value: T) => unknown) => resolve(value) });
}

export function findScreen(
  screens: readonly Screen[],
  path: string,
): { screen: Screen; params: Params } | undefined {
  for (const screen of screens) {
    for (const pattern of screen.paths) {
      const params = matchPath(pattern, path);
      if (params) return { screen, params };
    }
  }
  return undefined;
}
