import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The limit only catches hangs: speed is the benchmarks' business.
  test: { include: ['{packages,apps}/*/src/**/*.test.{ts,tsx}'], testTimeout: 120_000, hookTimeout: 120_000 },
});
