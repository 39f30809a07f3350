const NEW_FORM = /^[\s\x85]*::([\w-]+)(?: (.*?))?::(.*)$/s;
const OLD_FORM = /##\[([\w-]+)(?: (.*?))?\](.*)$/s;

type Command = {name: string; data: string; properties: Record<string, string>};

/** Reads a step's output as the runner does: the commands that it obeys, and the text that it shows. */
export function readLog(output: string) {
  const commands: Command[] = [];
  const lines: string[] = [];
  let resumeToken: string | undefined;
  for (const line of output.split(/\r\n|\r|\n/)) {
    const [, name, listed, data] = NEW_FORM.exec(line) ?? OLD_FORM.exec(line) ?? [];
    if (name !== undefined && name === resumeToken) resumeToken = undefined;
    else if (name === undefined || resumeToken !== undefined) lines.push(line);
    else if (name === 'stop-commands') resumeToken = data;
    else {
      const pairs = (listed?.split(',') ?? []).map((pair) =>
        pair.split(/=(.*)/s, 2).map(unescaped),
      );
      commands.push({name, data: unescaped(data), properties: Object.fromEntries(pairs)});
    }
  }
  const named = (wanted: string) => commands.filter(({name}) => name === wanted);
  const said = (wanted: string) => named(wanted).map(({data}) => data);
  return {
    commands,
    named,
    errors: said('error'),
    warnings: said('warning'),
    notices: said('notice'),
    masks: said('add-mask'),
    /** Everything but masks, which the runner never prints. */
    all: output.replace(/^::add-mask::.*$/gm, ''),
    // eslint-disable-next-line no-control-regex -- colour codes
    text: lines.join('\n').replace(/\x1b\[\d+m/g, ''),
  };
}

function unescaped(text: string) {
  return text.replace(/%(0D|0A|3A|2C|25)/g, (code) => decodeURIComponent(code));
}
