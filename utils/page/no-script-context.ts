/**
 * The build puts this in place of WXT's class. The loaders have no use for that one, which adds 3 kB to each
 * and posts the extension's id to the page.
 */
export class ContentScriptContext {}
