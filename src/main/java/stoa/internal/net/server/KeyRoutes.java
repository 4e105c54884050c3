package stoa.internal.net.server;

import io.vertx.core.Future;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.JsonWriter;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.trading.journal.AccessKey;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.runtime.ServerLog;

/** The routes that make, list and end keys. */
record KeyRoutes(RuntimeContext runtime) {
  /** Lets people and scanners of leaks know a key when they see one. */
  static final String PREFIX = "stoa_";

  private static final int MOST = 1000;

  private record Wanted(String name, AccessKey.Scope scope, @Nullable String market) {}

  void addTo(RouteTable api) {
    api.post("/v1/keys", Right.OWN)
        .status(201)
        .withBody((call, body) -> add(JsonCursor.read(body, KeyRoutes::wanted)));
    api.get("/v1/keys", Right.OWN).json(call -> runtime.ask(Journal::keys).map(KeyRoutes::list));
    api.delete("/v1/keys/:name", Right.OWN).noContent(call -> end(call.pathParam("name")));
  }

  private static Wanted wanted(JsonCursor in) throws IOException {
    JsonFields fields = in.fields();
    var name = fields.id("name");
    var scope = fields.choice("scope", "scope", AccessKey.Scope.class);
    var market = fields.add("market", unused -> MarketRequest.checkId(in.id()));
    fields.read();
    return new Wanted(checkName(name.get()), scope.get(), market.orNull());
  }

  /** A name must survive being part of a path, or its key could never be ended. */
  private static String checkName(String name) {
    BadInput.unless(
        name.matches("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N} _.~@:'-]*"),
        "a key's name starts with a letter, a digit or _, and may also have spaces and . ~ @ : '"
            + " -");
    return name;
  }

  private Future<String> add(Wanted wanted) {
    String secret = PREFIX + Hashes.random(256);
    String name = wanted.name();
    var key =
        new AccessKey(
            name, Hashes.of(secret), wanted.scope(), wanted.market(), runtime.clock().millis());
    return runtime
        .ask(Journal::keys)
        .compose(
            all -> {
              if (all.size() >= MOST) {
                throw new Refusal(
                    429,
                    "too_many_keys",
                    "a server keeps " + MOST + " keys at most; end one first");
              }
              return runtime.ask(journal -> journal.addKey(key));
            })
        .map(
            added -> {
              if (!added) {
                throw new Refusal(
                    409,
                    "conflict",
                    "there is a key "
                        + Names.quote(name)
                        + " already; end it first, or choose another name");
              }
              ServerLog.info(
                  "key %s made: %s, for %s",
                  Names.quote(name),
                  EnumNames.label(key.scope()),
                  key.market() == null ? "every market" : "market " + key.market());
              return Json.object(out -> out.put("name", name).put("key", secret));
            });
  }

  private static String list(List<AccessKey> keys) {
    return Json.text(
        out ->
            out.array(
                all -> {
                  for (AccessKey key : keys) {
                    out.object(fields -> write(key, out));
                  }
                }));
  }

  private static void write(AccessKey key, JsonWriter out) throws IOException {
    out.put("name", key.name())
        .put("scope", EnumNames.label(key.scope()))
        .putIfAny("market", key.market())
        .putInstant("createdAt", key.createdAt());
  }

  private Future<?> end(String name) {
    return runtime
        .ask(journal -> journal.deleteKey(checkName(name)))
        .map(
            ended -> {
              if (!ended) {
                throw new Refusal(404, "not_found", "there is no key " + Names.quote(name));
              }
              ServerLog.info("key %s ended", Names.quote(name));
              return name;
            });
  }
}
