import {
  isJunction,
  type End,
  type Junction,
  type State,
  type Transition,
} from '../stateflow/chart';
import type { StateOutline } from './protocol';

function endName(node: End['node']): string {
  if (!node) return '';
  return isJunction(node) ? junctionName(node) : node.name;
}

function junctionName({ kind, id }: Junction): string {
  return kind === 'history' ? 'history' : `j${id}`;
}

/** Default transitions first, then by source, each source's in the order they are tried. */
function compare(left: Transition, right: Transition): number {
  const order = ({ properties }: Transition): number =>
    Number(properties.get('executionOrder') ?? 0);
  return (
    endName(left.source.node).localeCompare(endName(right.source.node)) ||
    order(left) - order(right)
  );
}

export function chartOutline(state: State, parallel = false): StateOutline {
  const hasRegions = /^SET_/.test(state.properties.get('decomposition') ?? '');
  const isShown = (part: { commentedOut: boolean }): boolean => !part.commentedOut;
  const label = state.kind === 'chart' ? '' : state.label.trim();
  return {
    name: state.name,
    actions: label.startsWith(state.name)
      ? label.slice(state.name.length).replace(/^[\s/]+/, '')
      : label,
    parallel,
    children: state.states
      .filter((child) => isShown(child) && child.kind !== 'note')
      .map((child) => chartOutline(child, hasRegions)),
    transitions: state.transitions
      .filter(isShown)
      .sort(compare)
      .map(({ source, destination, label }) => ({
        from: endName(source.node),
        to: endName(destination.node),
        label: label === '?' ? '' : label,
      })),
  };
}
