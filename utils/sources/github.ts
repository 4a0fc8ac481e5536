/** Without a token it allows 60 calls an hour, and knows only public repositories. */
export const GITHUB_API = 'https://api.github.com';
