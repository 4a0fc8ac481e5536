import { expect, test } from 'vitest';
import { pullFiles } from '@/utils/sources/github-pull';

const [base, mergeBase, head] = ['a', 'b', 'c'].map((digit) => digit.repeat(40));

test.each([
  { count: 299, calls: 2, listed: 299, isComplete: true },
  { count: 400, calls: 6, listed: 400, isComplete: true },
  { count: 3001, calls: 32, listed: 3000, isComplete: false },
  { count: 5, compared: 3, calls: 3, listed: 5, isComplete: true },
  { count: 5, compared: 0, calls: 3, listed: 5, isComplete: true },
  { count: 400, calls: 6, listed: 350, isComplete: false },
])(
  '$count files, $listed listed, take $calls calls',
  async ({ count, compared = 300, calls, listed, isComplete }) => {
    const files = Array.from({ length: listed }, (_, at) => ({ filename: `f${at}`, status: 'modified' }));
    const urls = [];
    const replyTo = (url) => {
      const page = Number(new URL(url).searchParams.get('page'));
      if (page) return files.slice((page - 1) * 100, page * 100);
      if (url.endsWith('/pulls/1')) return { base: { sha: base }, head: { sha: head }, changed_files: count };
      return { merge_base_commit: { sha: mergeBase }, ...(compared && { files: files.slice(0, compared) }) };
    };
    const [pull] = await pullFiles.load(
      [{ owner: 'acme', repo: 'shop', number: 1 }],
      async ({ url, parse }) => {
        urls.push(url);
        return parse(replyTo(url));
      },
    );
    expect(pull).toMatchObject({ mergeBase, head, isComplete });
    expect([pull.files.length, urls.length]).toEqual([listed, calls]);
  },
);
