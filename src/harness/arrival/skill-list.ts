/** A skill as a CLI lists it for the model: by its directory, or else by a name. One of its own has neither. */
export type ListedSkill = {directory?: string; name?: string; description?: string};

const CLAUDE_HEADING = 'The following skills are available for use with the Skill tool:';
const CLAUDE_ENTRY = /^- (.+?)(?: \([^\n]*?\))?(?:: (.*))?$/gm;
const CODEX_ENTRY = /^- (.*)\((?:file|path): (?:(.*)\/)?([^/\n]+)\/SKILL\.md\)$/gm;
const CODEX_ROOT = /^- `(\w+)` = `(.*)`$/gm;
const XML_ENTRY = /<skill>\s*<name>\s*([^<]*?)\s*<\/name>([^]*?)<\/skill>/g;
const XML_LOCATION = /<location>([^<]*)\/([^/<]+)\/SKILL\.md\s*<\/location>/;
const XML_DESCRIPTION = /<description>([^]*?)<\/description>/;
/** Where Codex and Gemini CLI keep their own skills, which may share a name with the user's. */
const BUILT_IN = /\/(\.system|builtin)$/;
const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  '#39': "'",
};

/** The skills that the texts of a request offer to the model, in any CLI's form. */
export function readSkillList(texts: string[]): ListedSkill[] {
  return texts.flatMap((text) => [
    ...readClaudeList(text),
    ...readCodexList(text),
    ...readXmlList(text),
  ]);
}

function readClaudeList(text: string): ListedSkill[] {
  const list = text.split(CLAUDE_HEADING)[1]?.split('</system-reminder>')[0] ?? '';
  return [...list.matchAll(CLAUDE_ENTRY)].map(([, name, description]) => ({name, description}));
}

function readCodexList(text: string): ListedSkill[] {
  const roots = new Map([...text.matchAll(CODEX_ROOT)].map(([, alias, dir]) => [alias, dir]));
  return [...text.matchAll(CODEX_ENTRY)].map(([, lead = '', root = '', directory]) => {
    if (BUILT_IN.test(roots.get(root) ?? root)) return {};
    const description = /: (.*\S)/.exec(lead)?.[1];
    return {directory, ...(description && {description})};
  });
}

function readXmlList(text: string): ListedSkill[] {
  return [...text.matchAll(XML_ENTRY)].map(([, name = '', rest = '']) => {
    const [, root = '', directory] = XML_LOCATION.exec(rest) ?? [];
    if (BUILT_IN.test(root)) return {};
    const description = unescapeXml(XML_DESCRIPTION.exec(rest)?.[1] ?? '');
    return directory
      ? {directory: unescapeXml(directory), description}
      : {name: unescapeXml(name), description};
  });
}

function unescapeXml(text: string): string {
  return text.replace(/&(#?\w+);/g, (whole, name: string) => ENTITIES[name] ?? whole);
}
