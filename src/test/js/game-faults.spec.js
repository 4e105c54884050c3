import AxeBuilder from "@axe-core/playwright";
import { once } from "node:events";
import WebSocket from "ws";
import {
  cells,
  clipped,
  expect,
  heading,
  join,
  overflow,
  press,
  ROOMS,
  test,
} from "./support/fixtures.js";
import { nights } from "./support/stays.js";

const SMALL_PHONE = { width: 360, height: 700 };
const AMPLE = {
  ...ROOMS.scenario,
  items: ROOMS.scenario.items.map((item) => ({ ...item, supply: 3 })),
};

async function openGame(server, request) {
  const defaults = { scenario: AMPLE, mechanism: "greedy", rounds: 5, deadlineMs: 600_000 };
  const { id } = await server.ask("/v1/games", { ...defaults, ...request });
  const path = `/v1/games/${id}`;
  return {
    id,
    link: `${server.url}/play/${id}`,
    teacher: `${server.url}/games#token=${server.token}&game=${id}`,
    status: () => server.ask(path),
    post: (route) => server.ask(`${path}/${route}`, {}),
    /** A player with no page. */
    async bot(buyer) {
      const socket = new WebSocket(`${server.url.replace("http", "ws")}${path}/player`);
      const send = (message) => socket.send(JSON.stringify(message));
      await once(socket, "open");
      send({ type: "arrive", buyer, key: `the long key of ${buyer}` });
      await once(socket, "message");
      return { report: (round, values = {}) => send({ type: "report", round, values }) };
    },
  };
}

async function joined(context, link, name) {
  const page = await join(context, link, name);
  await page.setViewportSize(SMALL_PHONE);
  await expect(heading(page)).toHaveText("You’re in");
  return page;
}

const photograph = (page, name) => page.screenshot({ path: test.info().outputPath(`${name}.png`) });

test("a player who was offline gets every result, and hears of a void round and a deleted game", async ({
  server,
  context,
  network,
}) => {
  const game = await openGame(server, { id: "returning" });
  const ann = await joined(context, network.via(game.link), "ann");
  const bob = await game.bot("bob");
  await game.post("start");
  await press(ann, "Send report");
  await expect(ann.locator("#note")).toContainText("Waiting for 1 more report");
  network.cut();
  bob.report(1);
  await expect.poll(async () => (await game.status()).status).toBe("waiting");
  await game.post("start");
  network.mend();
  await expect(heading(ann)).toHaveText("Round 2 of 5");
  expect(await cells(ann, "#history")).toEqual([["1", "sea", "+89.60", "0.00"]]);

  await game.post("close");
  await expect(ann.locator("#note")).toContainText("during round 2, which does not count");

  const next = await openGame(server, { id: "deleted" });
  const cy = await joined(context, network.via(next.link), "cy");
  network.cut();
  await next.post("close");
  const headers = { Authorization: `Bearer ${server.token}` };
  await fetch(`${server.url}/v1/markets/deleted`, { method: "DELETE", headers });
  await openGame(server, { id: "deleted" });
  network.mend();
  await expect(heading(cy)).toHaveText("This game has gone");
  expect((await next.status()).standings).toEqual([]);
});

test("the last to report outlasts a reload, a second tab and a drop, and keeps what it typed", async ({
  server,
  context,
  network,
  page,
}) => {
  const game = await openGame(server);
  const ann = await joined(context, network.via(game.link), "ann");
  const bob = await game.bot("bob");
  await page.goto(game.teacher);
  await page.getByRole("button", { name: "Start round 1" }).dblclick();
  await ann.getByLabel("Report for sea").fill("150,5");
  bob.report(1);
  await ann.reload();
  const tab = await context.newPage();
  await tab.goto(ann.url());
  await expect(tab.getByLabel("Report for sea")).toHaveValue("150,5");
  await tab.close();
  network.cut();
  await expect(page.locator("#progress")).toContainText(/are away\. It runs in 0:2[0-6]/);
  network.mend();
  await press(ann, "Send report");
  await expect(heading(ann)).toHaveText("You got sea for 110.50");
  expect(await cells(ann, "#options")).toContainEqual(["sea", "200.10", "150.50", "110.50"]);
});

test("a round waits for neither a silent phone, nor one that missed a round, nor one that left", async ({
  server,
  context,
  network,
}) => {
  const game = await openGame(server, { graceMs: 1000 });
  const ann = await joined(context, network.via(game.link), "ann");
  const bob = await game.bot("bob");
  const runsWithoutAnn = async (round) => {
    await game.post("start");
    bob.report(round);
    await expect.poll(async () => (await game.status()).roundsRun).toBe(round);
  };
  network.stall();
  await runsWithoutAnn(1);
  network.cut();
  network.mend();
  await ann.reload();
  await expect(ann.locator("#lost")).toContainText("without a report from you");
  await game.post("start");
  await game.post("end-round");
  await expect(ann.locator("#when")).toHaveText("Round 2 of 5");
  expect((await game.status()).excused).toEqual(["ann", "bob"]);
  await runsWithoutAnn(3);
  await expect(ann.locator("#when")).toHaveText("Round 3 of 5");
  await photograph(ann, "missed");
  await press(ann, "I’m here: wait for me next round");
  await expect.poll(async () => (await game.status()).excused).toEqual([]);
  await press(ann, "Leave the game");
  await expect.poll(async () => (await game.status()).excused).toEqual(["ann"]);
  await runsWithoutAnn(4);
  await ann.reload();
  await press(ann, "Come back");
  await expect(ann.locator("#when")).toHaveText("Round 4 of 5");
  expect(await cells(ann, "#history")).toHaveLength(4);
});

test("a teacher renames a player, lets it in from another browser and removes it", async ({
  server,
  context,
  page,
}) => {
  const game = await openGame(server);
  const ann = await joined(context, game.link, "anm");
  await page.goto(game.teacher);
  await press(page, "Manage anm");
  await page.getByLabel("Name", { exact: true }).fill("ann");
  await photograph(page, "manage");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await press(page, "Rename");
  await expect(ann.locator("#who")).toHaveText("ann");
  await game.post("start");
  await press(ann, "Send report");
  await expect(ann.locator("#total")).toHaveText("+89.60");

  await press(page, "Manage ann");
  await press(page, "Let back in");
  await expect(page.locator("#standings")).toContainText("may rejoin");
  const laptop = await context.browser().newContext();
  const again = await join(laptop, game.link, "ann");
  await expect(again.locator("#total")).toHaveText("+89.60");
  await expect(ann.getByRole("alert")).toContainText("now plays from somewhere else");

  await press(page, "Manage ann");
  await press(page, "Remove");
  await press(page, "Remove for good");
  await expect(again.getByRole("alert")).toHaveText("You were removed from this game.");
  await expect(page.locator("#players")).toHaveText("0 players");
  await laptop.close();
});

test("the projector shows a class of 30, those awaited first, and no sign of a lie", async ({
  server,
  page,
}) => {
  const dear = {
    ...AMPLE,
    buyers: [{ repeat: 3, types: [{ probability: 1, values: { garden: 90, sea: 100 } }] }],
  };
  const game = await openGame(server, { scenario: dear });
  const players = [];
  for (let number = 1; number <= 30; number++) {
    players.push(await game.bot(`Student number ${number}`));
  }
  await game.post("start");
  players.forEach((player, at) =>
    player.report(1, at < 2 ? { garden: 90 } : at === 2 ? { sea: 500 } : {}),
  );
  await expect.poll(async () => (await game.status()).standings[29].surplus).toBe(-10.5);
  await game.post("start");
  players.slice(0, 29).forEach((player) => player.report(2));
  await page.goto(game.teacher);
  await expect(page.locator("#progress")).toContainText("1 report to come");
  await photograph(page, "teacher");
  await page.setViewportSize(SMALL_PHONE);
  expect(await overflow(page)).toBe(0);
  await photograph(page, "teacher-phone");
  await page.getByRole("link", { name: "Projector view" }).click();
  const tiles = page.locator("#wall li");
  for (const [width, height] of [
    [1920, 1080],
    [1280, 720],
  ]) {
    await page.setViewportSize({ width, height });
    await expect(tiles).toHaveCount(30);
    await expect(tiles.last()).toBeInViewport({ ratio: 1 });
    await photograph(page, `projector-${width}`);
  }
  await expect(tiles.first()).toHaveText("Student number 30thinking");
  await expect(tiles.last()).toContainText("Student number 9");
  await expect(page.locator("#wall")).not.toContainText("10.5");
  await page.setViewportSize(SMALL_PHONE);
  await expect(page.locator("#pages")).toContainText("Page 2 of");
  await photograph(page, "projector-phone");
});

test("a stay fits a phone, and the form plays what it shows", async ({ server, context, page }) => {
  const week = nights("double", "2130-07-05", 7);
  const stays = {
    items: week.map((id) => ({ id, floor: 50 })),
    buyers: [{ types: [{ probability: 1, values: {}, bundles: [{ items: week, value: 1374 }] }] }],
  };
  await page.goto(`${server.url}/games#token=${server.token}`);
  const buffer = Buffer.from(JSON.stringify(stays));
  const file = { name: "stays.json", mimeType: "application/json", buffer };
  const scenario = page.getByRole("combobox", { name: "Scenario", exact: true });
  await page.getByLabel("scenario file").setInputFiles(file);
  await scenario.selectOption("three-types");
  await expect(page.getByLabel("scenario file")).toHaveValue("");
  await expect(scenario).not.toContainText("stays.json");
  await page.getByLabel("scenario file").setInputFiles(file);
  await expect(scenario).toHaveValue("File: stays.json");
  await page.getByLabel("Objective").selectOption("revenue");
  await page.getByLabel("Duplicate").check();
  await photograph(page, "form");
  await press(page, "Open game");
  await expect(page.locator("#progress")).toContainText("the same values and prices");

  const ann = await joined(context, await page.locator("#link").textContent(), "ann");
  await press(page, "Start round 1");
  const stay = "double, 5 to 12 July 2130, 7 nights";
  await expect(ann.getByLabel(`Report for ${stay}`)).toBeInViewport({ ratio: 1 });
  await photograph(ann, "report");
  await press(ann, "Send report");
  // For revenue, a buyer who is sure to come pays nearly all that the stay is worth.
  await expect(heading(ann)).toContainText(`You got ${stay} for 1,3`);
  expect(await clipped(ann, "td")).toEqual([]);
  expect(await overflow(ann)).toBe(0);
  await photograph(ann, "result");
});
