package stoa.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.function.Consumer;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;

/** Jackson as Stoa uses it: tolerant of hand-written input, and with one way to write a number. */
public final class Json {
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          // The shortest digits, on every JDK.
          .enable(
              StreamWriteFeature.USE_FAST_DOUBLE_WRITER,
              StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.NESTING)
                  .maxStringLength(1 << 20)
                  // Jackson keeps every field name that it meets.
                  .maxNameLength(1000)
                  .build())
          .build();

  /** Trees are slow to load and most commands need none. */
  private static final class Trees {
    static final ObjectMapper MAPPER = new ObjectMapper(FACTORY.copy());
  }

  /** Writes some JSON. */
  @FunctionalInterface
  public interface Content {
    void writeTo(JsonWriter out) throws IOException;
  }

  private Json() {}

  public static String text(Content content) {
    var text = new StringWriter(256);
    write(text, content);
    return text.toString();
  }

  /** One object with these fields. */
  public static String object(Content fields) {
    return text(out -> out.object(fields));
  }

  public static void write(Writer writer, Content content) {
    try (JsonGenerator generator = FACTORY.createGenerator(writer)) {
      content.writeTo(new JsonWriter(generator));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads JSON that a Stoa server wrote. */
  public static JsonNode tree(String text) {
    try {
      return Trees.MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      throw new BadInput("not JSON: " + Names.quote(text));
    }
  }

  /** The fields of two objects as one. */
  public static String merge(String first, String second) {
    return edit(first, both -> ((ObjectNode) both).setAll((ObjectNode) tree(second)));
  }

  /** An object, or each object of a list, without one of its own fields. */
  public static String without(String text, String field) {
    return edit(
        text,
        tree ->
            (tree.isArray() ? tree : List.of(tree))
                .forEach(each -> ((ObjectNode) each).remove(field)));
  }

  /** Keeps every digit of the numbers. */
  private static String edit(String text, Consumer<JsonNode> change) {
    try {
      JsonNode tree =
          Trees.MAPPER.reader(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).readTree(text);
      change.accept(tree);
      return Trees.MAPPER.writeValueAsString(tree);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The SHA-256 of some JSON as Stoa writes it. */
  public static String hash(Content content) {
    MessageDigest digest = Hashes.digest();
    write(
        new OutputStreamWriter(
            new DigestOutputStream(OutputStream.nullOutputStream(), digest), UTF_8),
        content);
    return Hashes.hex(digest.digest());
  }
}
