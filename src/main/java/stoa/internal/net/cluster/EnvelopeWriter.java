package stoa.internal.net.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.buffer.Buffer;
import org.jspecify.annotations.Nullable;
import stoa.internal.trading.turns.Request;

/** Writes envelopes as bytes, for {@link EnvelopeReader}. */
final class EnvelopeWriter {
  private final Buffer out = Buffer.buffer(1024);

  private EnvelopeWriter() {}

  static Buffer write(Envelope envelope) {
    var writer = new EnvelopeWriter();
    writer
        .text(envelope.sender())
        .number(envelope.channel())
        .flag(envelope.fromCaller())
        .number(envelope.number());
    envelope.frames().forEach(writer::frame);
    return writer.out;
  }

  private void frame(Frame frame) {
    number(frame.call());
    if (frame instanceof Frame.Submit submit) {
      tag('S')
          .text(submit.market())
          .request(submit.request())
          .number(submit.time())
          .flag(submit.again());
    } else if (frame instanceof Frame.Ask ask) {
      tag('A').text(ask.market()).text(ask.query().kind().name()).text(ask.query().argument());
    } else if (frame instanceof Frame.Told told) {
      tag('T').text(told.text());
    } else if (frame instanceof Frame.Refused refused) {
      tag('R').number(refused.status()).text(refused.code()).text(refused.message());
    } else {
      tag(frame instanceof Frame.Done ? 'D' : 'L');
    }
  }

  private EnvelopeWriter request(Request request) {
    if (request instanceof Request.Arrive arrive) {
      tag('a').text(arrive.buyer()).text(arrive.key()).optional(arrive.seat());
    } else if (request instanceof Request.Choose choose) {
      tag('c').number(choose.step()).optional(choose.item());
    } else if (request instanceof Request.Report report) {
      tag('r').number(report.step()).number(report.values().size());
      report.values().forEach((item, value) -> text(item).number(Double.doubleToLongBits(value)));
    } else {
      tag(request instanceof Request.Leave ? 'l' : 'd');
    }
    return this;
  }

  private EnvelopeWriter optional(@Nullable String text) {
    return text == null ? flag(false) : flag(true).text(text);
  }

  private EnvelopeWriter text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    out.appendInt(bytes.length).appendBytes(bytes);
    return this;
  }

  private EnvelopeWriter number(long number) {
    out.appendLong(number);
    return this;
  }

  private EnvelopeWriter flag(boolean flag) {
    return tag(flag ? 'y' : 'n');
  }

  private EnvelopeWriter tag(char tag) {
    out.appendByte((byte) tag);
    return this;
  }
}
