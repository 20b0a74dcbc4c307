import katex from 'katex';
import { KATEX_MACROS } from '../latex';

/** Throws unless KaTeX accepts the formula. Gives the characters that it shows. */
export function typeset(latex: string) {
  const options = { macros: { ...KATEX_MACROS }, maxExpand: Infinity, strict: 'error' } as const;
  const mathml = katex.renderToString(latex, { ...options, output: 'mathml' });
  return mathml.replace(/<annotation.*<\/annotation>/s, '').replace(/<[^>]*>/g, '');
}
