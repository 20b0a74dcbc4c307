/** Finds the Data Store Memory block behind a chart's data store, and who else uses it. */
import { statesWithin, type Block, type Chart, type Properties, type System } from './chart';
import { enclosingBlocks } from './wiring';

export interface DataStore {
  readonly parameters: Properties;
  readonly othersRead: boolean;
  readonly othersWrite: boolean;
}

function liveBlocks(system: System | undefined): Block[] {
  return (system?.blocks ?? []).filter(({ parameters }) => parameters.get('Commented') !== 'on');
}

function blocksWithin(system: System | undefined): Block[] {
  return liveBlocks(system).flatMap((block) => [block, ...blocksWithin(block.system)]);
}

/** The nearest one around the chart. Any other chart that names it may read and write it. */
export function dataStoreOf(chart: Chart, name: string): DataStore | undefined {
  const { model } = chart;
  const is =
    (kind: string) =>
    ({ type, parameters }: Block): boolean =>
      type === `DataStore${kind}` && (parameters.get('DataStoreName') ?? 'A') === name;
  const systems = [model.system, ...enclosingBlocks(chart).map(({ system }) => system)];
  const memory = systems.flatMap(liveBlocks).findLast(is('Memory'));
  if (!memory) return undefined;

  const isInOtherChart =
    model.functionBlockStores.has(name) ||
    model.charts
      .filter((other) => other !== chart)
      .flatMap(({ root }) => statesWithin(root).flatMap(({ data }) => data))
      .some((data) => data.name === name && data.scope === 'DATA_STORE_MEMORY_DATA');
  const blocks = blocksWithin(model.system);
  return {
    parameters: memory.parameters,
    othersRead: isInOtherChart || blocks.some(is('Read')),
    othersWrite: isInOtherChart || blocks.some(is('Write')),
  };
}
