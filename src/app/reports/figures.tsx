import type { ReactNode } from "react";
import { type AccountKind, accountKind } from "../../ledger/accounts.ts";
import type { Period } from "../../ledger/dates.ts";
import { isZero } from "../../ledger/decimal.ts";
import type { Ledger } from "../../ledger/ledger.ts";
import type { Amount, CalendarDate } from "../../ledger/transaction.ts";
import type { Value } from "../../ledger/valuation.ts";
import { Money } from "../locale/money.tsx";
import { formatMoney } from "../locale/numbers.ts";
import { href } from "../router/router.ts";
import { transactionsHref } from "../transactions/list-url.ts";
import { Banner } from "../ui/banner.tsx";
import { LinkButton } from "../ui/button.tsx";
import "./figures.css";

/** The top-level account of a kind, such as `Expenses`, unless the book has several. */
export function soleRoot(ledger: Ledger, kind: AccountKind): string | undefined {
  const roots = ledger.accounts().map((account) => account.split(":", 1)[0] ?? "");
  const [root, ...others] = new Set(roots.filter((name) => accountKind(name) === kind));
  return others.length === 0 ? root : undefined;
}

/** Gives the address of a period's transactions on one kind of account. */
export function kindHref(ledger: Ledger, kind: AccountKind): (period: Partial<Period>) => string {
  const account = soleRoot(ledger, kind);
  return ({ from, to }) => transactionsHref({ account, from, to });
}

interface FigureProps {
  value: Value;
  /** Where its transactions are listed. */
  href?: string;
  sign?: "always";
}

/** A converted total. What could not be converted is shown under it, in its own currency. */
export function Figure({ value, href, sign }: FigureProps) {
  const Element = href ? "a" : "span";
  const isAllMissing = isZero(value.amount) && value.missing.length > 0;
  return (
    <Element className="value" href={href}>
      {!isAllMissing && <Money amount={value.amount} currency={value.currency} sign={sign} />}
      {value.missing.map((money) => (
        <span key={money.currency} className="value-missing">
          <Money {...money} sign={isAllMissing ? sign : "always"} /> (no&nbsp;rate)
        </span>
      ))}
    </Element>
  );
}

export function Stats({ children }: { children: ReactNode }) {
  return <dl className="stats">{children}</dl>;
}

export function Stat(props: FigureProps & { label: ReactNode; note?: ReactNode }) {
  const { label, note, ...figure } = props;
  return (
    <div className="stat">
      <dt className="small muted">{label}</dt>
      <dd>
        <Figure {...figure} />
        {note && <span className="small muted">{note}</span>}
      </dd>
    </div>
  );
}

interface MissingRatesProps {
  missing: readonly Amount[];
  currency: string;
  /** A rate from this day on would cover all of it. */
  date: CalendarDate;
}

/** Says which currencies the figures leave out, and leads to the form for their rate. */
export function MissingRates({ missing, currency, date }: MissingRatesProps) {
  const bases = [...new Set(missing.map((money) => money.currency))];
  if (bases.length === 0) return null;
  const [only] = missing.length === 1 ? missing : [];
  const names = new Intl.ListFormat("en").format(bases);
  return (
    <Banner
      tone="warning"
      title={`No rate from ${names} to ${currency}`}
      actions={bases.slice(0, 3).map((base) => (
        <LinkButton key={base} href={href("/rates", { base, quote: currency, date })}>
          Add {base} rate
        </LinkButton>
      ))}
    >
      {only ? formatMoney(only, { sign: "never" }) : "Money without a rate for its date"} is left out of the{" "}
      {currency} figures.
    </Banner>
  );
}
