// The Actions runner may skip invisible characters when it looks for a command, so these patterns do too.
const COMMAND_AT_LINE_START = /^[\p{Z}\p{C}]*:(?=\p{C}*:)/u;
const COMMAND_ANYWHERE = /#(?=\p{C}*\[)(?<=#\p{C}*#)/gu;

/** Puts a space into each workflow command in `text`: a leading `::`, or `##[` anywhere. */
export function defuse(text: string): string {
  return text.replace(/[^\r\n]+/g, (line) =>
    line.replace(COMMAND_AT_LINE_START, '$& ').replace(COMMAND_ANYWHERE, '$& '),
  );
}
