package org.cutbook.view;

/** A line of prose. Its text is never markup. */
public record Note(Tone tone, String text) implements View {
  /** How loudly a note speaks. */
  public enum Tone {
    HEADLINE,
    PLAIN,
    HINT,
    WARNING,
    CODE
  }

  public static Note headline(String text) {
    return new Note(Tone.HEADLINE, text);
  }

  public static Note plain(String text) {
    return new Note(Tone.PLAIN, text);
  }

  public static Note hint(String text) {
    return new Note(Tone.HINT, text);
  }

  public static Note warning(String text) {
    return new Note(Tone.WARNING, text);
  }

  /** Text whose line breaks and spaces matter. */
  public static Note code(String text) {
    return new Note(Tone.CODE, text);
  }

  @Override
  public String toString() {
    return text;
  }
}
