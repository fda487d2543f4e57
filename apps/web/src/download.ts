/** Browsers read the blob some time after the click, and do not say when. */
const BLOB_LIFE_MS = 60_000;

/** Saves a file to the user's device. */
export function download(name: string, blob: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), BLOB_LIFE_MS);
}
