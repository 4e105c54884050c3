/** @import { Status } from "../common/protocol.js" */
import { act, download, el, find, input } from "../common/dom.js";
import { marketPath, ONLY_HERE, ROOT } from "../common/http.js";
import { count } from "../common/numbers.js";
import { ask } from "../common/operator.js";

/**
 * The link that buyers join by, or a link for each seat. Seats are secrets, and the dashboard may
 * be on a projector, so they are handed over and never shown.
 *
 * @param {Status} market
 */
export function setUpInvitation({ id, admission, steps }) {
  const link = new URL(`join/${encodeURIComponent(id)}`, ROOT).href;
  const alert = find("invite-alert");
  const done = find("invite-note");
  find(admission === "seats" ? "by-seat" : "by-link").hidden = false;
  find("only-here").hidden = !ONLY_HERE;
  input("join-link").value = link;
  find("open-link", HTMLAnchorElement).href = `${link}#new`;

  async function seatLinks() {
    /** @type {{seats: string[]}} */
    const { seats } = await ask(`${marketPath(id)}/opening`);
    return seats.map((seat) => `${link}#seat=${seat}`);
  }

  act(find("copy-link"), alert, async () => {
    await copy(link);
    done.textContent = "Copied.";
  });
  act(find("copy-seats"), alert, async () => {
    await copy((await seatLinks()).join("\n"));
    done.textContent = `Copied ${count(steps)} links, one a line.`;
  });
  act(find("download-seats"), alert, async () => {
    const rows = (await seatLinks()).map((seat, at) => `${at + 1},${seat}\r\n`);
    download(`${id}-seats.csv`, new Blob(["step,link\r\n", rows.join("")], { type: "text/csv" }));
  });
}

/** @param {string} text */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page served over plain HTTP, as in most classrooms, has no navigator.clipboard.
    const focused = /** @type {HTMLElement | null} */ (document.activeElement);
    const field = document.body.appendChild(el("textarea", { value: text, className: "unshown" }));
    field.select();
    const copied = document.execCommand("copy");
    field.remove();
    focused?.focus();
    if (!copied) {
      throw new Error("This browser does not let the page copy.");
    }
  }
}
