const QUOTED = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/gs;

/** Splits a message at the backticks that mark quoted text. */
export function splitQuotes(message: string): {text: string; quoted: boolean}[] {
  const parts = [];
  let end = 0;
  for (const {0: whole, 1: fence = '', 2: inner = '', index} of message.matchAll(QUOTED)) {
    const text = fence.length > 1 ? inner.replace(/^ (.+) $/s, '$1') : inner;
    parts.push({text: message.slice(end, index), quoted: false}, {text, quoted: true});
    end = index + whole.length;
  }
  return [...parts, {text: message.slice(end), quoted: false}].filter(({text}) => text !== '');
}
