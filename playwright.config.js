import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((directory) => join(directory, "chromium"))
  .find(existsSync);

export default defineConfig({
  testDir: "src/test/js",
  outputDir: "target/playwright",
  reporter: "list",
  forbidOnly: true,
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    launchOptions: {
      // With none found, launching fails: the browser tests are never skipped.
      executablePath: process.env.CHROMIUM ?? onPath ?? "chromium",
      // A name that is not localhost, so that pages run as they do on a classroom's plain HTTP.
      args: ["--host-resolver-rules=MAP classroom.test 127.0.0.1"],
    },
  },
});
