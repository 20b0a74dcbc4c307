/** The settings of a model's active configuration: its solver, its target and so on. */
import type { Properties } from '../chart';
import type { Section } from './section';

function classOf({ kind, properties }: Section): string {
  return properties.get('ClassName') ?? kind;
}

/** Text files put a `$` before the properties that link their objects. */
function link({ properties }: Section, key: string): string | undefined {
  return properties.get(key) ?? properties.get(`$${key}`);
}

/** Subsystems are left out: their blocks have parameters of the same names. */
function within(section: Section): Section[] {
  return [section, ...section.sections.filter(({ kind }) => kind !== 'System').flatMap(within)];
}

/** The configuration sets that may be the active one. */
function candidatesIn(holder: Section): Section[] {
  const sets = within(holder).filter((section) => classOf(section) === 'Simulink.ConfigSet');
  const mark = within(holder).find((s) => link(s, 'PropName') === 'ActiveConfigurationSet');
  const id = mark && link(mark, 'ObjectID');
  return mark ? sets.filter((set) => set === mark || link(set, 'ObjectID') === id) : sets;
}

/**
 * `holder` is a package's active configuration part, or else the model. The oldest files have no
 * configuration set, and keep its settings in the model itself. A setting with two values is absent.
 */
export function readConfiguration(holder: Section): Properties {
  const sets = candidatesIn(holder);
  const sections = sets.length > 0 ? sets.flatMap(within) : [holder];
  const settings = new Map<string, string>();
  const disputed = new Set<string>();
  for (const [key, written] of sections.flatMap(({ properties }) => [...properties])) {
    const value = written.trim();
    if ((settings.get(key) ?? value) !== value) disputed.add(key);
    settings.set(key, value);
  }
  for (const key of disputed) settings.delete(key);
  return settings;
}
