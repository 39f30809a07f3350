import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import {manualUrl} from '../../../src/core/manual.js';
import {renderComment, renderSummary} from '../../../src/report/markdown/layout.js';
import {code, codeBlock, prose, text} from '../../../src/report/markdown/escape.js';
import {hostileText, reportSaying} from '../../support/samples/hostile-report.js';
import {
  mixedReport,
  SAMPLE_ORIGIN,
  sampleAssertion,
  sampleReport,
} from '../../support/samples/sample-report.js';

const markdown = new MarkdownIt({html: true, linkify: true});
markdown.linkify.set({fuzzyLink: false});
const OUR_HTML = /^(<\/?sub>|<details><summary>[\w ]+<\/summary>\s*|<\/details>\s*)$/;
const NOTICED_BY_GITHUB = /@\w|#\d|\bGH-\d|:\/\/|www\.|:\w+:/i;
const budget = {budgetBytes: 1e6};

function parse(source: string) {
  const blocks = markdown.parse(source, {});
  return [...blocks, ...blocks.flatMap(({children}) => children ?? [])];
}

function linksOf(source: string) {
  return parse(source).flatMap((token) =>
    token.type === 'link_open' ? [token.attrGet('href')] : [],
  );
}

test.each([renderComment, renderSummary])('supplied text stays text in %p', (render) => {
  const structure = (source: string) =>
    parse(source)
      .map(({type}) => type)
      .filter((type) => /^(table|tr|heading|blockquote|hr|.*list|code_block|html)/.test(type));
  const plain = render(reportSaying('plain'), budget);
  fc.assert(
    fc.property(hostileText, (supplied) => {
      const source = render(reportSaying(supplied), budget);
      const tokens = parse(source);
      const having = (pattern: RegExp) =>
        tokens.filter(({type}) => pattern.test(type)).map(({content}) => content);
      expect(having(/^(image|em_open|s_open)$/)).toEqual([]);
      expect(having(/^html/).filter((html) => !OUR_HTML.test(html))).toEqual([]);
      expect(having(/^text$/).filter((words) => NOTICED_BY_GITHUB.test(words))).toEqual([]);
      expect(
        linksOf(source).filter(
          (href) =>
            !String(href).startsWith(`${SAMPLE_ORIGIN.repositoryUrl}/`) &&
            href !== manualUrl('modelFailed'),
        ),
      ).toEqual([]);
      expect(source).not.toContain('<!--');
      if (supplied !== '') expect(structure(source)).toEqual(structure(plain));
    }),
    {numRuns: 200},
  );
});

test('a table cell reads as it was written', () => {
  const visible = fc.string({unit: fc.constantFrom(...'`|\\*_[]()<>!#&~$-=:+@.1a;'), minLength: 1});
  fc.assert(
    fc.property(visible, (supplied) => {
      const cells = markdown
        .parse(`| a | b |\n|-|-|\n| ${text(supplied)} | end |`, {})
        .filter(({type}) => type === 'inline');
      const read = cells.map(({children}) =>
        children!
          .map(({content}) => content)
          .join('')
          .replaceAll('\u200b', ''),
      );
      expect(read).toEqual(['a', 'b', supplied, 'end']);
    }),
    {numRuns: 500},
  );
});

test('quoted text and commands keep their exact characters', () => {
  expect(markdown.renderInline(prose('Ran `` echo `date` `` and `a|b` in my_dir'))).toBe(
    'Ran <code>echo `date`</code> and <code>a|b</code> in my_dir',
  );
  expect(markdown.renderInline(code("run '@a  #1'"))).toBe("<code>run '@a  #1'</code>");
});

test.each(['javascript:alert(1)', 'https://user:pass@github.test/a', 'not a url', '//evil.test'])(
  'the address %s is not linked',
  (url) => {
    const origin = {...SAMPLE_ORIGIN, repositoryUrl: url, runUrl: `${url}/run`};
    expect(
      linksOf(renderComment(mixedReport({run: {origin}}), {...budget, artifactUrl: url})),
    ).toEqual([]);
  },
);

test('a link cannot leave the repository or end early', () => {
  const at = (file: string) => ({
    name: file,
    jobs: [{status: 'failed' as const, assertions: [sampleAssertion({location: {file, line: 2}})]}],
  });
  const origin = {...SAMPLE_ORIGIN, runUrl: 'https://evil.test/run'};
  const source = renderComment(
    sampleReport([at('../../../x/y'), at('a b/c).ts')], {run: {origin}}),
    budget,
  );
  expect(linksOf(source)).toEqual([
    `${origin.repositoryUrl}/blob/${origin.commit}/a%20b/c%29.ts#L2`,
  ]);
});

test.each([79, 80, 255, 300])(
  "%i backticks need no fence that GitHub's renderer ignores",
  (amount) => {
    const supplied = `${'`'.repeat(amount)}\n![image](https://remote.test/a.png)`;
    for (const source of [code(supplied), codeBlock(supplied)]) {
      expect(source).not.toMatch(/`{81}/);
      expect(parse(source).map(({type}) => type)).not.toContain('image');
      expect(source.replaceAll('\u200b', '')).toContain('`'.repeat(amount));
    }
  },
);

test('a dollar sign opens no formula once escapes are undone', () => {
  expect(markdown.renderInline(text('$x$ and ($2 \\Huge y$)'))).not.toMatch(/(^|[ (])\$/);
});
