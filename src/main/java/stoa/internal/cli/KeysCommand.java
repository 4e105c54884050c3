package stoa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.lab.report.Table;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.net.client.Client;
import stoa.internal.trading.journal.AccessKey;

@Command(
    name = "keys",
    description = "List, add or end the keys that programs use in place of the token.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nScopes:%n  orders   place, read, confirm, change and cancel an order by its id%n  read    "
          + " read statuses, orders, sales, pace and metrics%n  operate  all but deleting markets"
          + " and managing keys",
      "%nExample:%n  stoa keys add storefront --scope orders --market hotel%n  stoa keys%n  stoa"
          + " keys end storefront"
    })
final class KeysCommand extends StoaCommand {
  private enum Action {
    LIST,
    ADD,
    END
  }

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "ACTION",
      description = "list (the default), add or end.")
  String action = "list";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NAME",
      description = "The key to add or end.")
  @Nullable String name;

  @Option(
      names = "--scope",
      paramLabel = "SCOPE",
      description = "What a new key may do: orders, read or operate.")
  @Nullable String scope;

  @Option(
      names = "--market",
      paramLabel = "ID",
      description = "The only market that a new key may touch (default: all).")
  @Nullable String market;

  @Mixin ServerOptions server;

  @Option(names = "--json", description = "Print the server's answer.")
  boolean json;

  @Override
  void run() {
    Action asked = EnumNames.parse("action", action, Action.class);
    BadInput.unless(
        (name == null) == (asked == Action.LIST),
        asked == Action.LIST ? "list takes no name" : action + " needs the key's name");
    BadInput.unless(
        asked == Action.ADD || (scope == null && market == null),
        "--scope and --market go with add");
    BadInput.unless(
        asked != Action.ADD || scope != null, "add needs --scope: orders, read or operate");
    server.withClient(
        switch (asked) {
          case LIST -> this::list;
          case ADD -> this::add;
          case END -> this::end;
        });
  }

  private void list(Client client) {
    String answer = client.get("/v1/keys");
    JsonNode keys = Json.tree(answer);
    if (json) {
      out().println(answer.strip());
    } else if (keys.isEmpty()) {
      err().println("there are no keys; make one with: stoa keys add NAME --scope SCOPE");
    } else {
      var table = new Table("name", "scope", "market", "made");
      keys.forEach(
          key ->
              table.row(
                  Names.plain(key.path("name").asText()),
                  key.path("scope").asText(),
                  Names.plain(key.path("market").asText("(all)")),
                  key.path("createdAt").asText()));
      table.print(out());
    }
  }

  /** Only the key goes to standard output, so that a script can take it. */
  private void add(Client client) {
    String label =
        EnumNames.label(EnumNames.parse("scope", requireNonNull(scope), AccessKey.Scope.class));
    String answer =
        client.post(
            "/v1/keys",
            Json.object(out -> out.put("name", name).put("scope", label).put("market", market)));
    out().println(json ? answer.strip() : Names.plain(Json.tree(answer).path("key").asText()));
    err().println("keep this key now: the server stores only its hash, and cannot show it again");
  }

  private void end(Client client) {
    String ended = requireNonNull(name);
    client.delete("/v1/keys/" + URLEncoder.encode(ended, UTF_8).replace("+", "%20"));
    if (json) {
      printJson(out -> out.put("name", ended).put("ended", true));
    } else {
      say("ended %s", Names.plain(ended));
    }
  }
}
