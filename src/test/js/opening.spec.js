import { expect, heading, join, press, test } from "./support/fixtures.js";

async function showForm(page, server) {
  await page.goto(server.home);
  await page.getByText("More settings").click();
}

test("an upload is read as the command line reads it", async ({ page, server }) => {
  const text = (item, more = "") => `{ // Two rooms.
  "items": [{"id": "café"},],
  "buyers": [{"types": [{"probability": "1/2", "values": {
"${item}": 5}}${more}]}]}`;
  const upload = async (buffer) => {
    await page
      .getByLabel("File", { exact: true })
      .setInputFiles({ name: "rooms.json", mimeType: "application/json", buffer });
    await press(page, "Open market");
  };
  for (const encode of [
    (json) => Buffer.from(json, "latin1"),
    (json) => Buffer.from(`\ufeff${json}`, "utf16le"),
  ]) {
    await page.goto(server.home);
    await page.locator("#scenario").selectOption("Upload a file…");
    for (const [json, error] of [
      [
        text("cafe"),
        /^rooms.json, line 4, column \d+: buyers\[0\].types\[0\].values.cafe: unknown item/,
      ],
      [`${text("café")}\n}`, /^rooms.json, line 5, column \d+: /],
      [" \n", /^rooms.json.*empty/],
    ]) {
      await upload(encode(json));
      await expect(page.getByRole("alert")).toHaveText(error);
    }
    await upload(encode(text("café", ', {"probability": 0.5001, "values": {}}')));
    await expect(page.getByRole("dialog")).toContainText(/rooms.json, line \d+.*probabilities/);
    await press(page, "Open it anyway");
    await expect(heading(page)).toHaveText("rooms");
    await expect(page.locator("#stock .name")).toHaveText("café");
  }
});

test("a refused field is named by its label, and gets the focus", async ({ page, server }) => {
  await showForm(page, server);
  for (const label of ["Market id", "Time zone"]) {
    await page.getByLabel(label).fill("my class");
    await press(page, "Open market");
    await expect(page.getByRole("alert")).toHaveText(new RegExp(`^${label}: `));
    await expect(page.getByLabel(label)).toBeFocused();
    await page.getByLabel(label).clear();
  }
});

test("the form sends the objective and the zone, and an old id is not taken for a new market", async ({
  page,
  server,
}) => {
  const open = async () => {
    await showForm(page, server);
    await page.locator("#scenario").selectOption("three-types");
    await page.getByLabel("Objective").selectOption("revenue");
    await page.getByLabel("Time zone").fill("Europe/Lisbon");
    await page.getByLabel("Market id").fill("last-week");
    await press(page, "Open market");
  };
  await open();
  await expect(heading(page)).toHaveText("three-types");
  const { terms } = await server.ask("/v1/markets/last-week/events?limit=1");
  expect(terms).toMatchObject({ zone: "Europe/Lisbon", scenario: { objective: "revenue" } });
  expect(terms.mechanism.name).not.toBe("pivotal");
  await server.ask("/v1/markets/last-week/close", {});

  await open();
  await expect(page.getByRole("dialog")).toContainText(
    "opened before with these settings, and has closed",
  );
  await press(page, "Go back");
  await page.getByLabel("Seed", { exact: true }).fill("2");
  await press(page, "Open market");
  await expect(page.getByRole("alert")).toContainText("Market id: another market has it");
});

test("seats wait for Start, and then the clock shows, even on a computer that is an hour out", async ({
  page,
  context,
  server,
}) => {
  await page.addInitScript(() => {
    const now = Date.now;
    Date.now = () => now() + 3_600_000;
  });
  await showForm(page, server);
  await page.getByLabel("Admission").selectOption("seats");
  await expect(page.getByPlaceholder("Never")).toHaveCount(0);
  await page.getByLabel("Seconds to answer").fill("300");
  await page.getByLabel("Market id").fill("seated");
  await press(page, "Open market");
  await expect(page.locator("#turn")).toHaveText("Waiting for you to press Start");
  const { seats } = await server.ask("/v1/markets/seated/opening");
  await join(context, `${server.url}/join/seated#seat=${seats[1]}`, "Bob");
  await expect(page.locator("#queue")).toContainText("Bob");
  expect(await server.ask("/v1/markets/seated")).not.toHaveProperty("clockEndsAt");
  await expect(page.locator("#clock")).toHaveText("No clock is running");
  await press(page, "Start");
  await expect(page.locator("#clock")).toHaveText(/^The seat is lost in 4:\d\d$/);
});
