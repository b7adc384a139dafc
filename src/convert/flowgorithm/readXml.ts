import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { limits } from '../../errors/limits.ts';
import { messageOf, SteplineError } from '../../errors/SteplineError.ts';
import { checkFileSize, decodeText, type FileContent } from '../../project/decode.ts';

/** An XML element. Most are statements, which Flowgorithm calls shapes. */
export interface Shape {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Shape[];
}

/** XML may name its own encoding. A file that has been saved again in Unicode often still names its old one. */
function decodeXml(content: FileContent): string {
  try {
    return decodeText(content);
  } catch (thrown) {
    if (typeof content === 'string' || !(thrown instanceof SteplineError) || thrown.code !== 'file-encoding')
      throw thrown;
    checkFileSize(content.byteLength);
    const name = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(
      new TextDecoder().decode(content.slice(0, 200)),
    )?.[1];
    if (name === undefined || /^utf/i.test(name)) throw thrown;
    try {
      // Streaming sidesteps a shortcut in some Node versions that reads windows-1252 as Latin-1.
      return new TextDecoder(name, { fatal: true }).decode(content, { stream: true });
    } catch {
      throw new SteplineError('xml-encoding', { name });
    }
  }
}

/** The parser knows only XML's five entities, and loads nothing. */
export function readXml(content: FileContent): Shape {
  const text = decodeXml(content);
  if (text.trim() === '') throw new SteplineError('file-empty');
  if (text.length > limits.sourceLength)
    throw new SteplineError('limit-source', { limit: limits.sourceLength });
  const tooDeep = new SteplineError('limit-source-nesting', { limit: limits.sourceNesting });
  const shapeOf = ({ name, attributes, children }: XmlElement, depth: number): Shape => {
    if (depth > limits.sourceNesting) throw tooDeep;
    return {
      name,
      attributes,
      children: children
        .filter((child) => child instanceof XmlElement)
        .map((child) => shapeOf(child, depth + 1)),
    };
  };
  try {
    return shapeOf(parseXml(text.trimStart()).root!, 0);
  } catch (thrown) {
    if (thrown instanceof SteplineError || thrown instanceof RangeError) throw tooDeep;
    const { line = 1, column = 1 } = thrown as { line?: number; column?: number };
    throw new SteplineError('xml-syntax', {
      line,
      column,
      reason: messageOf(thrown).replace(/ \(line[^]*/, ''),
    });
  }
}
