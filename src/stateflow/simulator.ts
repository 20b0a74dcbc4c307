/** The Simulator process and the channels and types that a chart process shares with it. */
import { parseDocument } from '../circus/parser';
import type { Scope } from '../circus/scope';
import standardText from './simulator.circus?raw';

export const SIMULATOR_TEXT: string = standardText;

let standard: Scope | undefined;

export function simulatorScope(text: string = SIMULATOR_TEXT): Scope {
  const parse = (): Scope => parseDocument(text, 'simulator.circus');
  return text === SIMULATOR_TEXT ? (standard ??= parse()) : parse();
}
