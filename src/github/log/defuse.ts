// The runner's comparisons may skip invisible characters, so those cannot hide or break a command.
const COMMAND_AT_LINE_START = /^[\p{Z}\p{C}]*:(?=\p{C}*:)/u;
const COMMAND_ANYWHERE = /#(?=\p{C}*\[)(?<=#\p{C}*#)/gu;

/** `text` with a space put into whatever the runner would obey: a leading `::`, or `##[` anywhere. */
export function defuse(text: string): string {
  return text.replace(/[^\r\n]+/g, (line) =>
    line.replace(COMMAND_AT_LINE_START, '$& ').replace(COMMAND_ANYWHERE, '$& '),
  );
}
