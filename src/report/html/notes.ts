import MarkdownIt from 'markdown-it';
import {webUrl} from '../wording/links.js';

const markdown = new MarkdownIt({html: false}).disable('image');
markdown.validateLink = (url) => webUrl(url) !== undefined;

/** Markdown from a setup or teardown step, with no raw HTML, no images and only web links. */
export function notesHtml(notes: string): string {
  return markdown.render(notes);
}
