package stoa.internal.net.cluster;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;

/**
 * Envelopes as bytes. It follows the records, so a new frame, request, query or answer needs no
 * line here.
 */
final class EnvelopeCodec {
  /**
   * A type is named from the cases of its sealed interface, so no message can ask for another
   * class.
   */
  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
  private interface Tagged {}

  private static final ObjectMapper MAPPER =
      new ObjectMapper().disable(SerializationFeature.FAIL_ON_EMPTY_BEANS);

  static {
    List.of(Frame.class, Request.class, Notice.class, Query.class, Answer.class)
        .forEach(type -> register(MAPPER.addMixIn(type, Tagged.class), type));
  }

  private static final ObjectWriter WRITER = MAPPER.writerFor(Envelope.class);
  private static final ObjectReader READER = MAPPER.readerFor(Envelope.class);

  private EnvelopeCodec() {}

  private static void register(ObjectMapper mapper, Class<?> type) {
    if (type.isSealed()) {
      Arrays.stream(type.getPermittedSubclasses()).forEach(each -> register(mapper, each));
    } else {
      mapper.registerSubtypes(type);
    }
  }

  static Buffer write(Envelope envelope) {
    try {
      return Buffer.buffer(WRITER.writeValueAsBytes(envelope));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Envelope read(Buffer bytes) {
    try {
      return READER.readValue(bytes.getBytes());
    } catch (IOException e) {
      // Jackson's message would quote the envelope, which may hold a buyer's key.
      throw new BrokenInvariant("another node sent what only a newer Stoa can read");
    }
  }
}
