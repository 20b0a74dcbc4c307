import { useState, type ReactNode } from 'react';

interface Props {
  readonly className: string;
  readonly title: ReactNode;
  readonly aside?: ReactNode;
  /** How it stands until the user folds or unfolds it. */
  readonly usuallyOpen?: boolean;
  readonly children: ReactNode;
}

/** Its contents exist only while it is open, so nothing folded is fetched or typeset. */
export function Fold({ className, title, aside, usuallyOpen = false, children }: Props): ReactNode {
  const [chosen, setChosen] = useState<boolean>();
  const open = chosen ?? usuallyOpen;
  return (
    <div className={`fold ${className}`}>
      <button className="fold-head" aria-expanded={open} onClick={() => setChosen(!open)}>
        <span className="fold-title">{title}</span>
        <span className="fold-aside">{aside}</span>
      </button>
      {open && <div className="fold-body">{children}</div>}
    </div>
  );
}
