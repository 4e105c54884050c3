package stoa.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Future;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import stoa.internal.files.Json;
import stoa.internal.market.Names;
import stoa.internal.market.Shortage;
import stoa.internal.net.client.Bot;
import stoa.internal.net.client.BotLink;
import stoa.internal.net.client.Client;
import stoa.internal.net.client.PlayerBot;

/** Seats a list of bots in an open game and plays all its rounds. Closing ends their programs. */
final class Tournament implements AutoCloseable {
  private static final long POLL_MS = 5;
  private static final long LAST_WORDS_MS = 2000;

  private final Client client;
  private final String game;
  private final String path;
  private final long patienceMs;
  private final Map<String, Process> programs = new ConcurrentHashMap<>();
  private final List<Future<Void>> builtIn = new ArrayList<>();
  private final Set<String> seated = new HashSet<>();
  private final Thread onExit = new Thread(this::endPrograms);

  /** Creates it. Each bot has {@code patienceMs} to join. */
  Tournament(Client client, String game, long patienceMs) {
    this.client = client;
    this.game = game;
    this.patienceMs = patienceMs;
    path = "/v1/games/" + game;
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /**
   * Starts one bot and waits until it has joined. They come one at a time because a program names
   * itself, and only the order tells which entrant it is.
   */
  void seat(Entrant entrant, long seed) throws IOException, InterruptedException {
    if (entrant.strategy() != null) {
      var behaviour = new Bot.Behaviour(entrant.strategy(), seed, 0);
      var bot = new PlayerBot(client.vertx(), entrant.name(), behaviour, turn -> {});
      builtIn.add(BotLink.run(client, game, bot, patienceMs));
    } else {
      Process program =
          new ProcessBuilder(entrant.shellCommand(client.url() + "/play/" + game))
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.INHERIT)
              .start();
      programs.put(entrant.name(), program);
      program.getOutputStream().close();
    }
    String joined = awaitNewPlayer(entrant);
    if (!joined.equals(entrant.name())) {
      client.post(
          path + "/players/rename",
          Json.object(out -> out.put("buyer", joined).put("name", entrant.name())));
    }
    seated.add(entrant.name());
  }

  private String awaitNewPlayer(Entrant entrant) throws InterruptedException {
    long start = System.nanoTime();
    while (System.nanoTime() - start < patienceMs * 1e6) {
      for (String player : status().path("standings").findValuesAsText("buyer")) {
        if (!seated.contains(player)) {
          return player;
        }
      }
      Thread.sleep(POLL_MS);
    }
    throw new Shortage(
        "the bot "
            + Names.quote(entrant.name())
            + " did not join within "
            + patienceMs / 1000
            + " s; see --patience");
  }

  /** Plays to the end, and gives the game's last status. */
  JsonNode play() throws InterruptedException {
    while (true) {
      JsonNode status = status();
      switch (status.path("status").asText()) {
        case "over" -> {
          for (Process program : programs.values()) {
            program.waitFor(LAST_WORDS_MS, TimeUnit.MILLISECONDS);
          }
          return status;
        }
        case "waiting" -> client.post(path + "/start", "");
        default -> Thread.sleep(POLL_MS);
      }
    }
  }

  /** The game's status, unless a bot has stopped before the end. */
  private JsonNode status() {
    // Looked at first, since a bot may end as soon as the game is over.
    var ended = programs.entrySet().stream().filter(each -> !each.getValue().isAlive()).findAny();
    var failed = builtIn.stream().filter(Future::failed).findAny();
    JsonNode status = Json.tree(client.get(path));
    if (failed.isPresent()) {
      throw new Shortage(String.valueOf(failed.get().cause().getMessage()));
    }
    if (ended.isPresent() && !status.path("status").asText().equals("over")) {
      throw new Shortage(
          "the bot "
              + Names.quote(ended.get().getKey())
              + " ended with status "
              + ended.get().getValue().exitValue()
              + " before the game was over");
    }
    return status;
  }

  private void endPrograms() {
    for (Process program : programs.values()) {
      program.descendants().forEach(ProcessHandle::destroyForcibly);
      program.destroyForcibly();
    }
  }

  @Override
  public void close() {
    endPrograms();
    Runtime.getRuntime().removeShutdownHook(onExit);
  }
}
