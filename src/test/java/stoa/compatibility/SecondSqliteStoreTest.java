package stoa.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stoa.internal.net.server.Await;

@Tag("external")
class SecondSqliteStoreTest extends StoreChecks {
  SecondSqliteStoreTest() {
    super(Release.SECOND, Store.SQLITE);
  }

  @Test
  void marketsThatTakeEveryDefaultGiveTheSameFields() throws InterruptedException {
    client.repeat("defaults", Subset.FIELDS);
  }

  @Test
  void theSellersJobsGiveTheSameFields() {
    for (JsonNode recorded : Release.SECOND.conversation("jobs")) {
      String file = recorded.get("file").asText();
      String request = recorded.get("body").toString();
      JsonNode history =
          client.post("/v1/histories?name=" + file, Release.SECOND.text("inputs/" + file));
      JsonNode started =
          client.post("/v1/histories/" + history.get("id").asText() + "/jobs", request);
      String job = "/v1/jobs/" + started.get("id").asText();
      Await.until("the job ends", () -> !client.get(job).contains("\"running\""));
      Subset.FIELDS.check(request, recorded.get("job"), Release.parse(client.get(job)));
      JsonNode result = Release.parse(client.get(job + "/files/result.json"));
      Subset.FIELDS.check(request, recorded.get("result"), result);
      if (recorded.has("columns")) {
        String prices = client.get(job + "/files/prices.csv");
        Subset.FIELDS.checkCsv(request, recorded.get("columns").asText(), prices);
      }
    }
  }
}
