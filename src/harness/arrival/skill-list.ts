/** A skill as a CLI lists it for the model: by its directory, or else by a name. */
export type ListedSkill = {directory?: string; name?: string; description?: string};

const CLAUDE_HEADING = 'The following skills are available for use with the Skill tool:';
const CLAUDE_ENTRY = /^- (.+?)(?: \([^\n]*?\))?(?:: (.*))?$/gm;
const CODEX_ENTRY = /^- .*\((?:file|path): (?:.*\/)?([^/\n]+)\/SKILL\.md\)$/gm;
const XML_ENTRY = /<skill>\s*<name>\s*([^<]*?)\s*<\/name>([^]*?)<\/skill>/g;
const XML_LOCATION = /<location>[^<]*\/([^/<]+)\/SKILL\.md\s*<\/location>/;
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
  return texts.flatMap((text): ListedSkill[] => {
    const heading = text.indexOf(CLAUDE_HEADING);
    const claudeList =
      heading < 0 ? '' : (text.slice(heading).split('</system-reminder>')[0] ?? '');
    return [
      ...[...claudeList.matchAll(CLAUDE_ENTRY)].map(([, name, description]) => ({
        name,
        description,
      })),
      ...[...text.matchAll(CODEX_ENTRY)].map(([, directory]) => ({directory})),
      ...[...text.matchAll(XML_ENTRY)].map(([, name = '', rest = '']) => {
        const directory = XML_LOCATION.exec(rest)?.[1];
        return directory ? {directory: unescapeXml(directory)} : {name: unescapeXml(name)};
      }),
    ];
  });
}

function unescapeXml(text: string): string {
  return text.replace(/&(#?\w+);/g, (whole, name: string) => ENTITIES[name] ?? whole);
}
