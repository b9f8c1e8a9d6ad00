package org.cutbook.kernel.jupyter;

import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.kernel.history.HistoryEntry;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.request.HistoryRequest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The cells run since the kernel started, which consoles ask for. Outputs are not kept. */
final class History {
  private static final int SESSION = 1;

  private final List<HistoryEntry> entries = new ArrayList<>();

  void add(int number, String code) {
    entries.add(new HistoryEntry(SESSION, number, code));
  }

  void handle(ShellReplyEnvironment environment, Message<HistoryRequest> message) {

    HistoryRequest request = message.getContent();
    List<HistoryEntry> found = entries;
    if (request instanceof HistoryRequest.Tail tail) {
      found = last(entries, tail.getMaxReturnLength());
    } else if (request instanceof HistoryRequest.Range range) {
      found =
          entries.stream()
              .filter(
                  entry ->
                      entry.getCellNumber() >= range.getStart()
                          && (range.getStop() <= 0 || entry.getCellNumber() < range.getStop()))
              .toList();
    } else if (request instanceof HistoryRequest.Search search) {
      Pattern glob =
          Pattern.compile(
              Pattern.quote(search.getPattern()).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"),
              Pattern.DOTALL);
      Set<String> seen = new HashSet<>();
      found =
          last(
              entries.stream()
                  .filter(
                      entry ->
                          glob.matcher(entry.getInput()).matches()
                              && (seen.add(entry.getInput()) || !search.filterUnique()))
                  .toList(),
              search.getMaxReturnLength());
    }
    Connection.replyOk(
        environment,
        MessageType.HISTORY_REPLY,
        Map.of(
            "history",
            found.stream()
                .map(
                    entry ->
                        List.of(
                            SESSION,
                            entry.getCellNumber(),
                            request.includeOutput()
                                ? List.of(entry.getInput(), "")
                                : entry.getInput()))
                .toList()));
  }

  private static List<HistoryEntry> last(List<HistoryEntry> all, int most) {
    return most <= 0 ? all : all.subList(Math.max(0, all.size() - most), all.size());
  }
}
