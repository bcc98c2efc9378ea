import type { Remark } from "./reading.ts";

const SHOWN_PROBLEMS = 20;

/** A remark as one line of text, led by its place. */
export function describeRemark({ line, message }: Remark): string {
  return line === undefined ? message : `line ${line}: ${message}`;
}

/** A file that cannot be read, with every problem found in it. */
export class FormatError extends Error {
  override readonly name = "FormatError";
  readonly problems: readonly Remark[];

  constructor(problems: Remark | readonly Remark[]) {
    const all = "message" in problems ? [problems] : problems;
    const lines = all.slice(0, SHOWN_PROBLEMS).map(describeRemark);
    if (all.length > SHOWN_PROBLEMS) lines.push(`and ${all.length - SHOWN_PROBLEMS} more`);
    super(lines.join("\n"));
    this.problems = all;
  }
}

/** What a file leaves open, and the read option that settles it. */
export interface Question {
  option: "dateOrder" | "decimalMark" | "currency";
  message: string;
  /** Each possible answer, with what a value from the file would then mean. */
  choices: { value: string; label: string }[];
}

/** A file that can be read in more than one way. Guessing would risk a silent misread. */
export class AmbiguityError extends Error {
  override readonly name = "AmbiguityError";
  readonly question: Question;

  constructor(question: Question) {
    super(question.message);
    this.question = question;
  }
}
