package org.cutbook.kernel.host;

import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.magic.CellMagicParseContext;
import io.github.spencerpark.jupyter.kernel.magic.LineMagicParseContext;
import io.github.spencerpark.jupyter.kernel.magic.MagicParser;
import io.github.spencerpark.jupyter.kernel.magic.registry.Magics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cutbook.base.CutbookException;
import org.cutbook.kernel.magic.CellParser;
import org.cutbook.kernel.magic.Output;
import org.cutbook.kernel.magic.Outputs;
import org.jspecify.annotations.Nullable;

/**
 * The adapter for IJava. Only its protocol library is published, so its kernel is reached by
 * reflection.
 */
public final class IJavaHost extends StockHost {
  private final BaseKernel kernel;
  private final Magics registry;

  private IJavaHost(BaseKernel kernel) {
    this.kernel = kernel;
    this.registry =
        (Magics)
            Reflection.call(kernel, "getMagics")
                .orElseThrow(
                    () ->
                        new CutbookException(
                            "This IJava has no magics. Cutbook needs IJava 1.3.0."));
  }

  static void install(Object kernel) {
    IJavaHost host = new IJavaHost((BaseKernel) kernel);
    if (!host.takenNames(false).contains("cutbook")) {
      host.installAll();
    }
  }

  /** Returns an output in the form of this protocol library, which the bundled kernel uses too. */
  public static DisplayData bundle(Output output, @Nullable String id) {
    DisplayData data = new DisplayData();
    output.data().forEach(data::putData);
    output.metadata().forEach(data::putMetaData);
    if (id != null) {
      data.setDisplayId(id);
    }
    return data;
  }

  @Override
  Set<String> takenNames(boolean cellMagics) {
    Object magics =
        Reflection.get(registry, cellMagics ? "cellMagics" : "lineMagics").orElse(Map.of());
    return ((Map<?, ?>) magics).keySet().stream().map(String::valueOf).collect(Collectors.toSet());
  }

  @Override
  void register(String name, boolean cellMagic, Runner runner) {
    if (cellMagic) {
      registry.registerCellMagic(name, runner::run);
    } else {
      registry.registerLineMagic(name, arguments -> runner.run(arguments, null));
    }
  }

  @Override
  <T> void registerRenderer(Class<T> type) {
    kernel
        .getRenderer()
        .createRegistration(type)
        .preferring(Output.HTML, Output.LATEX, Output.PNG, Output.TEXT)
        .register(
            (value, context) ->
                context.getOutputContainer().assign(bundle(Outputs.single(value), null)));
  }

  @Override
  Optional<Object> eval(String code) {
    return Reflection.call(kernel, "evalRaw", code);
  }

  @Override
  boolean typeAssignments() {
    Object transformer = Reflection.get(kernel, "magicsTransformer").orElse(kernel);
    return Reflection.get(transformer, "parser").orElse(null) instanceof MagicParser parser
        && Reflection.set(transformer, "parser", new TypingParser(parser));
  }

  @Override
  public void display(Output output, @Nullable String id) {
    kernel.display(bundle(output, id));
  }

  @Override
  public void update(Output output, String id) {
    kernel.getIO().display.updateDisplay(bundle(output, id));
  }

  private static final class TypingParser extends MagicParser {
    private final MagicParser stock;

    TypingParser(MagicParser stock) {
      this.stock = stock;
    }

    @Override
    public String transformLineMagics(
        String cell, Function<LineMagicParseContext, String> transformer) {
      return stock.transformLineMagics(CellParser.typeAssignments(cell), transformer);
    }

    @Override
    public CellMagicParseContext parseCellMagic(String cell) {
      return stock.parseCellMagic(cell);
    }
  }
}
