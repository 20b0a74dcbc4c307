import katex, { type KatexOptions } from 'katex';
import { memo, useLayoutEffect, useRef, type ReactNode } from 'react';
import { KATEX_MACROS } from '../circus/latex-macros';
import type { Latex } from '../proof/views';

function options(): KatexOptions {
  return {
    macros: { ...KATEX_MACROS, '\\arraystretch': '1.1', '\\marked': '\\htmlClass{marked}{#1}' },
    trust: ({ command }) => command === '\\htmlClass',
    strict: 'ignore',
    maxExpand: Infinity,
    throwOnError: false,
  };
}

export const Formula = memo(function Formula({ latex }: { latex: Latex }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => katex.render(latex, element.current as HTMLElement, options()), [latex]);
  return <div className="formula" ref={element} />;
});
