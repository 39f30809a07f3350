import {isUtf8} from 'node:buffer';

// Bytes 0x80 to 0x9f. Some Node releases decode this code page as Latin-1, which lacks them.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Western text has a letter or two beyond ASCII in a row. Other scripts have little else. */
const OTHER_SCRIPT = /[\x80-\xff]{5}|(?:[\x81-\x84][@-~]){3}/;

type Decoded = {
  text: string;
  /** The first line whose meaning rests on taking the file as Windows-1252. */
  guessedAt?: number;
  /** The first line that is plainly in some other code page. */
  garbledAt?: number;
};

/** Text with `\n` line ends, however an editor saved it. */
export function decodeText(bytes: Buffer): Decoded {
  const order = utf16Order(bytes);
  if (order) {
    const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
    return {text: tidy((order === 'big' ? units.swap16() : units).toString('utf16le'))};
  }
  if (isUtf8(bytes)) return {text: tidy(bytes.toString('utf8'))};

  // Line by line, so that one pasted line does not garble the UTF-8 around it.
  let guessedAt: number | undefined;
  let garbledAt: number | undefined;
  const lines = bytes
    .toString('latin1')
    .split(/\r\n?|\n/)
    .map((line, index) => {
      const lineBytes = Buffer.from(line, 'latin1');
      if (isUtf8(lineBytes)) return lineBytes.toString('utf8');
      guessedAt ??= index + 1;
      if (OTHER_SCRIPT.test(line)) garbledAt ??= index + 1;
      return line.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
    });
  return {text: tidy(lines.join('\n')), guessedAt, garbledAt};
}

/** By the byte-order mark, or by the zero half of a first character that is ASCII. */
function utf16Order([first, second]: Buffer): 'little' | 'big' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'little';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'big';
  return undefined;
}

function tidy(text: string): string {
  // A final Ctrl-Z is the end mark that the Windows `copy` command appends.
  const end = text.endsWith('\x1a') ? -1 : undefined;
  return text
    .slice(0, end)
    .replace(/^\ufeff+/, '')
    .replace(/\r\n?/g, '\n');
}
