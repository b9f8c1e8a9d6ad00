package org.cutbook.io;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a dataset as JSON with one row a line, so that it reads and diffs like a table. */
final class JsonWriter {
  private static final Pattern BARE =
      Pattern.compile("-?(0|[1-9]\\d{0,30})(\\.\\d{1,30})?([eE][+-]?\\d{1,3})?|true|false");

  private JsonWriter() {}

  static String write(Dataset data) {
    StringJoiner json = new StringJoiner(",\n  ", "{\n  ", "\n}\n");
    json.add("\"format\": " + Schema.FORMAT);
    data.scalars()
        .forEach(
            (name, field) -> {
              if (!name.equals("format")) {
                json.add(
                    quote(name)
                        + ": "
                        + (name.equals("name") ? quote(field.toString()) : value(field.value())));
              }
            });
    data.tables()
        .forEach(
            (name, table) -> {
              StringJoiner rows =
                  new StringJoiner(",\n    ", "[\n    ", "\n  ]").setEmptyValue("[]");
              for (Sheet.Entry entry : table) {
                StringJoiner row = new StringJoiner(", ", "{", "}");
                table
                    .columns()
                    .forEach(
                        column ->
                            entry
                                .get(column)
                                .optional()
                                .ifPresent(
                                    field -> row.add(quote(column) + ": " + value(field.value()))));
                rows.add(row.toString());
              }
              json.add(quote(name) + ": " + rows);
            });
    return json.toString();
  }

  private static String value(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(JsonWriter::value).collect(Collectors.joining(", ", "[", "]"));
    }
    return BARE.matcher(value.toString()).matches() ? value.toString() : quote(value.toString());
  }

  private static String quote(String text) {
    return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
