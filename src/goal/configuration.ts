/** The few settings of a model's configuration that the goal depends on. */
import { strFromU8, unzipSync } from 'fflate';
import type { Target } from '../c/target';
import type { InputFile } from './problem';

export interface Configuration {
  readonly widths: Partial<Target>;
  /** The solver's step, as written. */
  readonly fixedStep: string | undefined;
}

const WIDTHS = { char: 'Char', short: 'Short', int: 'Int', long: 'Long', longLong: 'LongLong' };

function configurationText({ bytes }: InputFile): string {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) return new TextDecoder('windows-1252').decode(bytes);
  const parts = unzipSync(bytes, { filter: ({ name }) => /\/configSet\d+\.xml$/.test(name) });
  return Object.values(parts)
    .map((part) => strFromU8(part))
    .join('\n');
}

/** For a file that `readModel` has accepted. A setting on which its configurations differ is absent. */
export function readConfiguration(model: InputFile): Configuration {
  const text = configurationText(model);
  const setting = (key: string): string | undefined => {
    const pattern = new RegExp(
      `(?:<P Name="${key}"[^>]*>|^[ \\t]*${key}[ \\t]+"?)([^<"\\r\\n]*)`,
      'gm',
    );
    const [value, other] = new Set([...text.matchAll(pattern)].map((match) => match[1]?.trim()));
    return other === undefined ? value : undefined;
  };
  const widths = Object.entries(WIDTHS).flatMap(([key, name]) => {
    const bits = Number(setting(`ProdBitPer${name}`));
    return [8, 16, 32, 40, 64].includes(bits) ? [[key, bits] as const] : [];
  });
  return { widths: Object.fromEntries(widths), fixedStep: setting('FixedStep') };
}
