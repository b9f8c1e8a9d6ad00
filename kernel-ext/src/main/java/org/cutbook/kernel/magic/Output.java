package org.cutbook.kernel.magic;

import java.util.Map;
import java.util.TreeMap;

/** One output of a cell: its forms by MIME type, and their metadata. */
public record Output(Map<String, String> data, Map<String, Object> metadata) {
  public static final String TEXT = "text/plain";
  public static final String HTML = "text/html";
  public static final String LATEX = "text/latex";
  public static final String PNG = "image/png";

  public static Output ofText(String text) {
    return new Output(Map.of(TEXT, text), Map.of());
  }

  static Output of(String text, String type, String rich, Map<String, Object> metadata) {
    return new Output(new TreeMap<>(Map.of(TEXT, text, type, rich)), metadata);
  }

  public String text() {
    return data.getOrDefault(TEXT, "");
  }
}
