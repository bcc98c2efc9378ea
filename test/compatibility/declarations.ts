import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseSync } from "vite";

const tidy = (text) =>
  text
    .replace(/\s+/g, " ")
    .replace(/^(export )?(declare )?|;? ?$/g, "")
    .trim();
const nameOf = (node) => (node.id ?? node.declarations?.[0].id)?.name;

/** A declaration file: what it declares, imports and exports, with its comments blanked out. */
function readModule(path) {
  let text = readFileSync(path, "utf8");
  const { program, comments } = parseSync(path, text);
  for (const { start, end } of comments)
    text = text.slice(0, start) + " ".repeat(end - start) + text.slice(end);
  const module = { text, declared: [], linked: new Map(), exported: new Map(), starred: [] };
  for (const statement of program.body) {
    const source = statement.source?.value;
    if (source && !source.startsWith(".")) continue;
    const from = source && join(dirname(path), source.replace(/(\.d)?\.[jt]sx?$/, ".d.ts"));
    const node = statement.declaration ?? statement;
    if (statement.type === "ExportAllDeclaration") module.starred.push(from);
    if (nameOf(node)) module.declared.push(node);
    if (statement.declaration) module.exported.set(nameOf(node), { isValue: false });
    for (const { local, imported, exported, exportKind } of statement.specifiers ?? []) {
      if (from) module.linked.set((exported ?? local).name, { from, name: (imported ?? local).name });
      const isValue = exportKind !== "type" && statement.exportKind !== "type";
      if (exported) module.exported.set(exported.name, { isValue });
    }
  }
  return module;
}

/** A line for a declaration, or for its heading and each member if it is a class or an interface. */
function linesOf(node, text, isValue) {
  const members = node.body?.body;
  if (!members) return [tidy(text.slice(node.start, node.end))];
  // Nobody outside can construct a class that is not exported as a value.
  const isPublic = (member) =>
    member.key?.type !== "PrivateIdentifier" &&
    member.accessibility !== "private" &&
    (isValue || member.kind !== "constructor");
  return [
    tidy(text.slice(node.start, node.body.start)),
    ...members
      .filter(isPublic)
      .map(({ start, end }) => `${nameOf(node)} { ${tidy(text.slice(start, end))} }`),
  ];
}

/** The exports of a built entry point, their declarations, and those of every type that they mention. */
export function declaredSurface(entry) {
  const modules = new Map();
  const load = (path) => modules.get(path) ?? modules.set(path, readModule(path)).get(path);
  const lines = new Set();
  const visited = new Set();

  function visit(path, name, isValue = false) {
    if (visited.has(`${path} ${name} ${isValue}`)) return;
    visited.add(`${path} ${name} ${isValue}`);
    const { text, declared, linked, starred } = load(path);
    const link = linked.get(name);
    if (link) return visit(link.from, link.name, isValue);
    for (const from of starred) visit(from, name, isValue);
    for (const node of declared.filter((each) => nameOf(each) === name)) {
      for (const line of linesOf(node, text, isValue)) {
        lines.add(line);
        for (const mentioned of line.match(/\b[A-Z]\w*/g) ?? []) visit(path, mentioned);
      }
    }
  }

  function visitExports(path) {
    const { exported, starred } = load(path);
    for (const [name, { isValue }] of exported) {
      lines.add(`exports ${isValue ? "" : "type "}${name}`);
      visit(path, name, isValue);
    }
    starred.forEach(visitExports);
  }

  visitExports(entry);
  return [...lines];
}
