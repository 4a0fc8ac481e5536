const KEEP_URL_FOR = 60_000;

/** Hands a file to the browser's downloads. A link needs no `downloads` permission. */
export function saveFile(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name.replace(/^@/, '').replace(/[^\w.@-]+/g, '-');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_FOR);
}
