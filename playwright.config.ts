import { defineConfig } from "@playwright/test";

// The tests run the app in `dist`, which `npm test` builds first.
export default defineConfig({
  testDir: "e2e",
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
});
