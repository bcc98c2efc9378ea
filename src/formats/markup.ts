import { Parser } from "htmlparser2";
import { FormatError } from "./errors.ts";
import { checkCount, LIMITS, occurrences } from "./limits.ts";

/** An element of XML, HTML or SGML. Names are in lower case, without their namespace prefix. */
export interface MarkupElement {
  name: string;
  line: number;
  attributes: Record<string, string>;
  content: (MarkupElement | string)[];
  /** Whether the file has an end tag for it. */
  closed: boolean;
}

const withoutPrefix = (name: string) => name.slice(name.indexOf(":") + 1);

/** Parses forgivingly, since OFX and HTML leave tags open. No entity is ever defined or fetched. */
export function parseMarkup(text: string, syntax: "xml" | "html"): MarkupElement {
  checkCount(occurrences(text, "<") - occurrences(text, "</"), LIMITS.elements, "elements");
  const root: MarkupElement = { name: "", line: 1, attributes: {}, content: [], closed: true };
  const parents: MarkupElement[] = [];
  let current = root;
  let line = 1;
  let nextBreak = text.indexOf("\n");
  const lineHere = () => {
    while (nextBreak !== -1 && nextBreak < parser.startIndex) {
      line += 1;
      nextBreak = text.indexOf("\n", nextBreak + 1);
    }
    return line;
  };
  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        checkCount(parents.length + 1, LIMITS.nesting, "nested elements", lineHere());
        const element = { name: withoutPrefix(name), line, attributes, content: [], closed: false };
        current.content.push(element);
        parents.push(current);
        current = element;
      },
      ontext(piece) {
        current.content.push(piece);
      },
      onclosetag(_name, implied) {
        current.closed =
          !implied || (current.content.length === 0 && text.startsWith("/>", parser.endIndex - 1));
        current = parents.pop() ?? root;
      },
      onprocessinginstruction(_name, declaration) {
        if (!/!ENTITY/i.test(declaration)) return;
        throw new FormatError({
          line: lineHere(),
          message: "The file defines XML entities, which no statement needs.",
        });
      },
    },
    { xmlMode: syntax === "xml", lowerCaseTags: true, lowerCaseAttributeNames: true },
  );
  parser.end(text);
  return root;
}

/** The elements of this name directly inside `parent`. */
export function childrenNamed(parent: MarkupElement | undefined, name: string): MarkupElement[] {
  return (parent?.content ?? []).filter(
    (node): node is MarkupElement => typeof node !== "string" && node.name === name,
  );
}

/** Follows a path such as `acct/id/iban`, taking the first child at each step. */
export function childAt(parent: MarkupElement | undefined, path: string): MarkupElement | undefined {
  return path
    .split("/")
    .reduce<MarkupElement | undefined>((element, name) => childrenNamed(element, name)[0], parent);
}

/** The elements anywhere inside `parent` that pass the test, in the file's order. */
export function descendants(
  parent: MarkupElement,
  wanted: (element: MarkupElement) => boolean,
): MarkupElement[] {
  const found: MarkupElement[] = [];
  const visit = (element: MarkupElement) => {
    for (const node of element.content) {
      if (typeof node === "string") continue;
      if (wanted(node)) found.push(node);
      visit(node);
    }
  };
  visit(parent);
  return found;
}

/** The text directly inside an element, trimmed; empty if there is no such element. */
export function ownText(element: MarkupElement | undefined): string {
  return (element?.content ?? [])
    .filter((node) => typeof node === "string")
    .join("")
    .trim();
}
