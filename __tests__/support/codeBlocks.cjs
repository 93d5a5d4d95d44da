const { readdirSync, readFileSync } = require('node:fs');

const pages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : []))];

/** Their examples are projects of their own, so they run in the package tests. */
const projectPages = ['README.md', 'docs/getting-started.md'];

/** The code blocks of one language, each with the number of lines before it. */
function codeBlocks(markdown, language) {
  return [...markdown.matchAll(new RegExp(`(?<=^\`\`\`${language}\n)[^]*?(?=^\`\`\`)`, 'gm'))].map((match) => ({
    code: match[0],
    linesBefore: markdown.slice(0, match.index).split('\n').length - 1,
  }));
}

/** A page's `tsx` blocks as one file, each on the lines that it has in the page. */
function testFileOf(markdown) {
  return codeBlocks(markdown, 'tsx').reduce(
    (file, { code, linesBefore }) => file + '\n'.repeat(linesBefore - file.split('\n').length + 1) + code,
    '',
  );
}

/** The code blocks of a page that start with a comment which names their file, by that name. */
function filesIn(page) {
  const files = {};
  for (const { code } of codeBlocks(readFileSync(page, 'utf8'), '\\w+')) {
    const [, name, content] = code.match(/^(?:\/\/|#) (\S+?)(?:, continued)?\n([^]*)/) ?? [];
    if (name) files[name] = (files[name] ?? '') + content;
  }
  return files;
}

module.exports = { pages, projectPages, codeBlocks, filesIn, testFileOf };
