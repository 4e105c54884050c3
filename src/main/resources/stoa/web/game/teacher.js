import { runOperatorPage } from "../common/sign-in.js";
import { showGame } from "./game.js";
import { showList } from "./list.js";
import { showProjector } from "./projector.js";

runOperatorPage((fragment, signal) => {
  const id = fragment.get("game");
  const projector = id !== null && fragment.has("projector");
  document.body.classList.toggle("projector", projector);
  if (id === null) {
    void showList(signal);
  } else {
    (projector ? showProjector : showGame)(id, signal);
  }
});
