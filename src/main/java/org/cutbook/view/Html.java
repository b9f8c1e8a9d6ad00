package org.cutbook.view;

import java.util.List;

/**
 * Internal: writes notes and tables as HTML that takes its colours from the page, so dark mode
 * works.
 */
public final class Html {
  private static final String RULE = "1px solid rgba(128,128,128,.6)";

  private Html() {}

  public static String of(Note note) {
    String style =
        switch (note.tone()) {
          case HEADLINE -> "font-size:1.15em;font-weight:600";
          case PLAIN -> "";
          case HINT -> "opacity:.75";
          case WARNING -> "border-left:4px solid #E69F00;padding-left:.6em";
          case CODE -> "font-family:monospace;white-space:pre-wrap";
        };
    return "<div style=\"margin:.3em 0;" + style + "\">" + escape(note.text()) + "</div>";
  }

  public static String of(Grid grid) {
    boolean[] numeric = grid.numericColumns();
    StringBuilder html = new StringBuilder();
    if (!grid.title().isEmpty()) {
      html.append("<div style=\"margin-top:.6em;font-weight:600\">")
          .append(escape(grid.title()))
          .append("</div>");
    }
    html.append(
        "<table style=\"margin:.4em"
            + " 0;table-layout:auto;border-collapse:collapse;font-size:1em;font-variant-numeric:tabular-nums;border-top:"
            + RULE
            + ";border-bottom:"
            + RULE
            + "\">");
    if (grid.hasHeadings()) {
      html.append("<thead style=\"border-bottom:" + RULE + "\">")
          .append(row("th", grid.columns(), numeric))
          .append("</thead>");
    }
    html.append("<tbody>");
    grid.visibleRows().forEach(cells -> html.append(row("td", cells, numeric)));
    html.append("</tbody></table>");
    grid.cutNote().ifPresent(note -> html.append(of(Note.hint(note))));
    return html.toString();
  }

  /**
   * Escapes text. Dollars and backslashes get elements of their own, or MathJax would pair them.
   */
  public static String escape(String text) {
    return escapeXml(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>");
  }

  static String escapeXml(String text) {
    return text.replaceAll("[\\p{Cntrl}&&[^\n\t]]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String row(String tag, List<String> cells, boolean[] numeric) {
    StringBuilder html = new StringBuilder("<tr>");
    for (int c = 0; c < cells.size(); c++) {
      html.append('<')
          .append(tag)
          .append(" style=\"padding:.2em .8em;text-align:")
          .append(numeric[c] ? "right" : "left")
          .append("\">")
          .append(escape(cells.get(c)))
          .append("</")
          .append(tag)
          .append('>');
    }
    return html.append("</tr>").toString();
  }
}
