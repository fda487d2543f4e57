import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

/**
 * For `npm install --global git+URL`, npm builds a temporary clone with an inner npm, which inherits `--global`
 * and links that clone in place of the folder being installed. The clone is then deleted, and the command with it.
 * This puts the folder back. It leaves `npm link` alone: only the inner npm has `_PACOTE_NO_PREPARE_`.
 */
export function unlinkTemporaryClone(root, name) {
  const { _PACOTE_NO_PREPARE_: isInner, npm_config_global_prefix: prefix } = process.env;
  if (!isInner || !prefix) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}
