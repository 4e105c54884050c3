import AxeBuilder from "@axe-core/playwright";
import {
  cells,
  downloaded,
  expect,
  heading,
  join,
  lock,
  overflow,
  PHONE,
  press,
  ROOMS,
  test,
} from "./support/fixtures.js";

async function openGames(page, server) {
  await page.goto(server.home);
  // The token is kept only once the server has accepted it.
  await expect(page.getByRole("button", { name: "Sign out" })).toBeVisible();
  await page.getByRole("link", { name: "Games" }).click();
}

test("a class plays a game through a reload and a crash", async ({ server, context, page }) => {
  const markup = "<b>bob</b>";
  const items = ROOMS.scenario.items.map((item) => ({ ...item, supply: 3 }));
  await openGames(page, server);
  const buffer = Buffer.from(JSON.stringify({ ...ROOMS.scenario, items }));
  await page
    .getByLabel("scenario file")
    .setInputFiles({ name: "rooms.json", mimeType: "application/json", buffer });
  await page.getByLabel("Mechanism").selectOption("greedy");
  await page.getByLabel("Rounds").fill("2");
  await page.getByLabel("Seconds to report").fill("600");
  await press(page, "Open game");
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  const link = await page.locator("#link").textContent();

  const ann = await join(context, link, "ann");
  await ann.setViewportSize(PHONE);
  await expect(heading(ann)).toHaveText("You’re in");
  const phone = await context.browser().newContext();
  const bob = await join(phone, link, "Ann\u200b");
  await expect(bob.getByRole("alert")).toContainText("Another player has this name.");
  await bob.getByLabel("Your name").fill(markup);
  await press(bob, "Join");
  await expect(page.locator("#players")).toHaveText("2 players");

  await press(page, "Start round 1");
  await press(ann, "Send report");
  await expect(heading(ann)).toHaveText("Your report is in");
  await bob.getByLabel("Report for sea").fill("100");
  await press(bob, "Send report");
  await expect(heading(ann)).toHaveText("You got sea for 110.50");
  await expect(heading(bob)).toHaveText("You got garden for 60.00");
  await expect(bob.locator("#lost")).toHaveText("Lying cost you 59.60.");
  await ann.reload();
  await expect(ann.locator("#total")).toHaveText("+89.60");

  await press(page, "Start round 2");
  await expect(heading(ann)).toHaveText("Round 2 of 2");
  await expect(heading(bob)).toHaveText("Round 2 of 2");
  expect(await overflow(ann)).toBe(0);
  expect((await new AxeBuilder({ page: ann }).analyze()).violations).toEqual([]);
  await server.crash();
  await press(ann, "Send report");
  await press(bob, "Send report");
  await server.start();
  await expect(ann.locator("#next")).toHaveText("The game is over.");
  await expect(ann.locator("#total")).toHaveText("+179.20");
  expect(await cells(ann, "#history")).toHaveLength(2);

  await expect(page.locator("#chart-note")).toContainText("7 true, 1 too low, 0 too high");
  expect(await cells(page, "#standings")).toEqual([
    ["1", "ann", "", "+179.20", "0.00", "0.00", "2 of 2"],
    ["2", markup, "", "+119.60", "59.60", "0.00", "2 of 2"],
  ]);
  expect(await downloaded(page, "Download CSV")).toContain("garden: 90 | sea: 100");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.getByRole("link", { name: "Projector view" }).click();
  await expect(page.getByRole("link", { name: "Teacher’s view" })).toBeVisible();
  await expect(page.locator("#wall")).toContainText("+119.60");
  await expect(page.locator("main")).not.toContainText("59.60");
  await phone.close();
});

test("a locked phone and a late joiner play on, and the game can be deleted", async ({
  server,
  context,
  network,
  page,
}) => {
  const items = ROOMS.scenario.items.map((item) => ({ ...item, supply: 3 }));
  const scenario = { ...ROOMS.scenario, items };
  const game = { id: "class", scenario, mechanism: "greedy", rounds: 2, deadlineMs: 600_000 };
  await server.ask("/v1/games", game);
  await openGames(page, server);
  await page.getByRole("link", { name: "class", exact: true }).click();
  const link = `${server.url}/play/class`;
  const ann = await join(context, network.via(link), "ann");
  await expect(heading(ann)).toHaveText("You’re in");

  const unlock = await lock(ann, network);
  await press(page, "Start round 1");
  await unlock();
  await expect(heading(ann)).toHaveText("Round 1 of 2");
  await press(ann, "Send report");
  await expect(heading(ann)).toHaveText("You got sea for 110.50");

  const bob = await join(context, link, "bob");
  await expect(heading(bob)).toHaveText("You’re in");
  await press(page, "Start round 2");
  await press(bob, "Send report");
  await expect(heading(bob)).toHaveText("Your report is in");
  await press(page, "End the round now");
  await expect(bob.locator("#total")).toHaveText("+89.60");
  await expect(ann.locator("#next")).toHaveText("The game is over.");
  await expect(ann.locator("#total")).toHaveText("+89.60");
  await expect
    .poll(() => cells(page, "#standings"))
    .toContainEqual(["1", "ann", "", "+89.60", "0.00", "89.60", "1 of 2"]);

  await press(page, "Delete the game");
  await press(page, "Delete for good");
  await expect(heading(page)).toHaveText("Games");
  await expect(page.getByRole("link", { name: "class", exact: true })).toHaveCount(0);
  expect((await fetch(`${server.url}/v1/markets/class/info`)).status).toBe(404);
});
