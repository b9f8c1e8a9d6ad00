package org.cutbook.kernel.shell;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Hands on what is printed as text, and never half a character. */
final class TextStream extends ByteArrayOutputStream {
  private final Consumer<String> sink;

  private TextStream(Consumer<String> sink) {
    this.sink = sink;
  }

  static PrintStream to(Consumer<String> sink) {
    return new PrintStream(new TextStream(sink), true, StandardCharsets.UTF_8);
  }

  @Override
  public synchronized void flush() {
    int start = count;
    while (start > 0 && count - start < 4 && (buf[start - 1] & 0xC0) == 0x80) {
      start--;
    }
    // The lead byte of a character has as many high bits set as the character has bytes.
    int needed = start == 0 ? 0 : Integer.numberOfLeadingZeros(~(buf[start - 1] << 24));
    int whole = needed > count - start + 1 ? start - 1 : count;
    String text = new String(buf, 0, whole, StandardCharsets.UTF_8);
    System.arraycopy(buf, whole, buf, 0, count - whole);
    count -= whole;
    if (!text.isEmpty()) {
      sink.accept(text);
    }
  }
}
