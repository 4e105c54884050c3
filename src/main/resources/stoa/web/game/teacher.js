import { runOperatorPage } from "../common/sign-in.js";
import { showGame } from "./game.js";
import { showList } from "./list.js";

runOperatorPage((fragment, signal) => {
  const id = fragment.get("game");
  document.body.classList.toggle("projector", id !== null && fragment.has("projector"));
  if (id === null) {
    void showList(signal);
  } else {
    showGame(id, fragment.has("projector"), signal);
  }
});
