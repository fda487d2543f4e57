import { readdirSync } from 'node:fs';

/** The paths of the files under these folders that match `pattern`, without installed packages. */
export function projectFiles(folders, pattern) {
  return folders.flatMap(filesUnder).filter((path) => pattern.test(path));
}

function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name === 'node_modules') return [];
    return entry.isDirectory() ? filesUnder(`${folder}/${entry.name}`) : `${folder}/${entry.name}`;
  });
}
