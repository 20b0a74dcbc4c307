/** Simulink's XML as sections: attributes and `<P Name="key">` elements become properties. */
import { XmlElement, XmlError, parseXml } from '@rgrove/parse-xml';
import { InputError } from '../../circus/diagnostics';
import { emptySection, type Section } from './section';

function toSection(element: XmlElement): Section {
  const section = emptySection(element.name);
  for (const [key, value] of Object.entries(element.attributes)) section.properties.set(key, value);
  for (const child of element.children) {
    if (!(child instanceof XmlElement)) continue;
    const key = child.name === 'P' ? child.attributes['Name'] : undefined;
    if (key === undefined) section.sections.push(toSection(child));
    else section.properties.set(key, child.text);
  }
  return section;
}

export function parseXmlSection(text: string, file: string): Section {
  try {
    return toSection(parseXml(text.trimStart()).root as XmlElement);
  } catch (error) {
    if (error instanceof RangeError) throw new InputError({ file }, 'the XML is nested too deeply');
    if (!(error instanceof XmlError)) throw error;
    const [reason = ''] = error.message.split(/ \(line |\n/);
    throw new InputError({ file, line: error.line, column: error.column }, `bad XML: ${reason}`);
  }
}
