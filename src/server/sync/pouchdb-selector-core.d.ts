declare module "pouchdb-selector-core" {
  export function matchesSelector(doc: object, selector: object): boolean;
}
