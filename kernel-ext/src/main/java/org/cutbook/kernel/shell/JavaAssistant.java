package org.cutbook.kernel.shell;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;
import org.cutbook.kernel.magic.Assistant;

/** Completes and explains Java, for Tab and Shift-Tab. */
final class JavaAssistant {
  private final SourceCodeAnalysis analysis;

  JavaAssistant(JShell shell) {
    this.analysis = shell.sourceCodeAnalysis();
  }

  /** Completes code that ends at the cursor. */
  Assistant.Completion complete(String code) {
    String last = lastSnippet(code);
    int[] anchor = {last.length()};
    List<String> words =
        analysis.completionSuggestions(last, last.length(), anchor).stream()
            .sorted(Comparator.comparing(suggestion -> !suggestion.matchesType()))
            .map(SourceCodeAnalysis.Suggestion::continuation)
            .distinct()
            .toList();
    return new Assistant.Completion(code.length() - last.length() + Math.max(0, anchor[0]), words);
  }

  /** Returns the signatures of the method or the type of the name at the cursor. */
  String inspect(String code, int cursor) {
    int end = cursor;
    while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
      end++;
    }
    String last = lastSnippet(code.substring(0, end));
    for (String asked :
        code.startsWith("(", end) ? List.of(last + "(") : List.of(last, last + "(")) {
      String signatures =
          analysis.documentation(asked, asked.length(), false).stream()
              .map(SourceCodeAnalysis.Documentation::signature)
              .distinct()
              .collect(Collectors.joining("\n"));
      if (!signatures.isEmpty()) {
        return CellFailure.withoutWrappers(signatures);
      }
    }
    return "";
  }

  String completeness(String code) {
    String last = lastSnippet(code);
    return switch (analysis.analyzeCompletion(last).completeness()) {
      case COMPLETE, COMPLETE_WITH_SEMI, EMPTY -> "complete";
      case CONSIDERED_INCOMPLETE, DEFINITELY_INCOMPLETE -> "incomplete";
      case UNKNOWN -> "invalid";
    };
  }

  private String lastSnippet(String code) {
    String rest = code;
    for (SourceCodeAnalysis.CompletionInfo info = analysis.analyzeCompletion(rest);
        info.completeness() == SourceCodeAnalysis.Completeness.COMPLETE
            && !info.remaining().isBlank();
        info = analysis.analyzeCompletion(rest)) {
      rest = info.remaining();
    }
    return rest;
  }
}
