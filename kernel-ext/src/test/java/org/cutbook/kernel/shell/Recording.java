package org.cutbook.kernel.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.cutbook.kernel.magic.Output;

/** An interpreter whose outputs are kept, for tests. */
public final class Recording implements Console, AutoCloseable {
  public final List<Output> outputs = new CopyOnWriteArrayList<>();
  public final List<Map<String, Object>> records = new ArrayList<>();
  public final Interpreter interpreter = new Interpreter(this);
  private int cells;

  /** Runs a cell that must succeed, and returns the text of its outputs. */
  public String run(String code) {
    outputs.clear();
    try {
      interpreter.run(code, ++cells);
    } catch (CellFailure failure) {
      throw new AssertionError(String.join("\n", failure.lines()), failure);
    }
    return outputs.stream().map(Output::text).collect(Collectors.joining("\n"));
  }

  /** Runs a cell that must fail, and returns the lines of its error. */
  public List<String> fail(String code) {
    outputs.clear();
    try {
      interpreter.run(code, ++cells);
    } catch (CellFailure failure) {
      return failure.lines();
    }
    throw new AssertionError("This should have failed: " + code);
  }

  @Override
  public void print(String stream, String text) {
    outputs.add(Output.ofText(text.strip()));
  }

  @Override
  public void display(Output output, String id) {
    if (id == null) {
      outputs.add(output);
    }
  }

  @Override
  public void update(Output output, String id) {
    if (!output.text().contains(" is running: ")) {
      outputs.add(output);
    }
  }

  @Override
  public void result(Output output) {
    outputs.add(output);
  }

  @Override
  public void record(Map<String, Object> facts) {
    records.add(facts);
  }

  @Override
  public void close() {
    interpreter.close();
  }
}
