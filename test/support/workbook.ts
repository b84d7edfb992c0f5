import { strFromU8, unzipSync } from 'fflate';

const ENTITIES = { amp: '&', lt: '<', gt: '>' };

const textOf = (xml) =>
  xml
    .replace(/&(\w+);/g, (_, entity) => ENTITIES[entity])
    .replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));

/** The rows of every sheet, without their empty cells. A cell that is neither text nor a number throws. */
export function sheetsOf(bytes) {
  const parts = unzipSync(bytes);
  const matches = (xml, pattern) => Array.from(xml.matchAll(pattern), (match) => match[1]);
  const strings = matches(strFromU8(parts['xl/sharedStrings.xml']), /<t[^>]*>([^<]*)<\/t>/g).map(textOf);
  const cellOf = (xml) => {
    const [, attributes, value] = /^([^>]*)><v>([\d.e+-]+)<\/v>$/.exec(xml);
    return attributes.includes('t="s"') ? strings[value] : Number(value);
  };
  return Object.keys(parts)
    .filter((name) => /^xl\/worksheets\/\w+\.xml$/.test(name))
    .map((name) =>
      matches(strFromU8(parts[name]), /<row[^>]*>(.*?)<\/row>/gs).map((row) =>
        matches(row, /<c ([^>/]*>.*?)<\/c>/gs).map(cellOf),
      ),
    );
}
