import { Fragment } from "react";

/** This many characters fit a table's column on a phone. */
const LONGEST_PIECE = 14;
const PIECE = new RegExp(`[^_]{0,${LONGEST_PIECE - 1}}_|.{1,${LONGEST_PIECE}}`, "gsu");

/** A user's or role's name. A long one breaks, at an underscore if it can, so that its row's buttons stay in sight. */
export function Name({ children: name }: { children: string }) {
  if (name.length <= LONGEST_PIECE)
    return (
      <span translate="no" className="whitespace-nowrap">
        {name}
      </span>
    );
  return (
    <span translate="no" className="xl:whitespace-nowrap">
      {name.match(PIECE)?.map((piece, i) => (
        <Fragment key={i}>
          {i > 0 && <wbr className="xl:hidden" />}
          {piece}
        </Fragment>
      ))}
    </span>
  );
}
