/** The values that a model takes from the MATLAB workspace. */
import { InputError } from '../circus/diagnostics';

export function workspaceOf(settings: readonly string[]): Map<string, string> {
  return new Map(
    settings.map((setting) => {
      const [, name, value] = /^\s*([A-Za-z][\w.]*)\s*=\s*(\S.*)$/s.exec(setting) ?? [];
      if (name && value) return [name, value.trim()];
      throw new InputError({ file: '--set' }, `"${setting}" is not of the form NAME=VALUE`);
    }),
  );
}
