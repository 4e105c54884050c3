package stoa.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import stoa.internal.engine.preset.ShareCertificate;
import stoa.internal.market.Objective;

/** A certificate's fields, which are the same in a command's output and in the server's answers. */
public final class CertificateJson {
  private CertificateJson() {}

  public static void write(ShareCertificate certificate, JsonWriter out) throws IOException {
    out.put("mechanism", certificate.mechanism())
        .put("objective", certificate.objective().label())
        .put("atLeast", certificate.atLeast())
        .put("bound", certificate.bound())
        .put("share", certificate.share())
        .put("exact", certificate.exact())
        .put("runs", certificate.runs())
        .put("risk", certificate.risk());
  }

  public static ShareCertificate read(JsonNode fields) {
    return new ShareCertificate(
        fields.path("mechanism").asText(),
        EnumNames.parse("objective", fields.path("objective").asText(), Objective.class),
        fields.path("atLeast").asDouble(),
        fields.path("bound").asDouble(),
        fields.path("runs").asLong(),
        fields.path("risk").asDouble(),
        null);
  }
}
