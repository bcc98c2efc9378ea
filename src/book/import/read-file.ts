// The app's way to the parsers. A file of its own, so that only the worker that parses loads them.
export { AmbiguityError, FormatError } from "../../formats/errors.ts";
export { readFile } from "../../formats/read-file.ts";
