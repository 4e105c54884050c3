/** @import { Game } from "./protocol.js" */
import { act, confirmed, find, input, say } from "../common/dom.js";
import { ask } from "../common/operator.js";

/**
 * Opens the dialog in which a teacher renames, readmits or removes a player.
 *
 * @param {string} path the game's
 * @param {string} buyer
 * @param {(game: Game) => void} changed
 */
export function managePlayer(path, buyer, changed) {
  find("main").append(find("manage-dialog", HTMLTemplateElement).content.cloneNode(true));
  const dialog = find("manage", HTMLDialogElement);
  const alert = find("manage-alert");
  say("managed", buyer);
  input("new-name").value = buyer;

  /** @type {(action: string, more?: object) => Promise<void>} */
  const change = async (action, more) => {
    changed(await ask(`${path}/players/${action}`, { buyer, ...more }));
    dialog.close();
  };
  act(find("rename"), alert, () => change("rename", { name: input("new-name").value.trim() }));
  act(find("readmit"), alert, () => change("readmit"));
  act(find("remove"), alert, async () => {
    const text = "The player’s rounds leave the standings and the CSV for good.";
    if (
      await confirmed({ heading: `Remove ${buyer}?`, text, no: "Keep", yes: "Remove for good" })
    ) {
      await change("remove");
    }
  });
  find("manage-close").onclick = () => dialog.close();
  dialog.onclose = () => dialog.remove();
  dialog.showModal();
}
