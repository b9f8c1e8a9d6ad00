package org.cutbook.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cutbook.model.Expr;
import org.cutbook.model.Model;
import org.cutbook.model.Row;
import org.cutbook.model.Var;
import org.junit.jupiter.api.Test;

class GlopLpTest {
  /** So many changes make the LP reload without its fixed columns, and then need them again. */
  @Test
  void aLongSeriesOfChangesGivesWhatAFreshLpGives() {
    SplittableRandom random = new SplittableRandom(1);
    List<Var> x = IntStream.range(0, 200).mapToObj(j -> Var.named("x" + j)).toList();
    Supplier<Expr> dense =
        () -> {
          Expr sum = new Expr();
          x.forEach(variable -> sum.plus(random.nextInt(1, 20), variable));
          return sum;
        };
    Model.Builder builder = Model.builder();
    x.forEach(variable -> builder.continuous(variable, 0, 1));
    Model model = builder.maximize(dense.get());
    Deque<Row> rows = new ArrayDeque<>();
    try (Lp lp = Engines.OR_TOOLS.open(model)) {
      for (int step = 0; step < 150; step++) {
        List<Var> fixed = x.subList(0, step < 120 ? 150 : 150 - 5 * (step - 119));
        x.forEach(variable -> lp.setRange(variable, 0, fixed.contains(variable) ? 0 : 1));
        rows.add(dense.get().atMost(100));
        lp.add(rows.getLast());
        if (rows.size() > 8) {
          lp.remove(rows.removeFirst());
        }
        Model fresh = model.with(rows).with(List.of(Expr.sum(fixed).atMost(0)));
        assertThat(((LpResult.Optimal) lp.solve(Control.unlimited())).bound().value())
            .isCloseTo(
                ((LpResult.Optimal) Engines.OR_TOOLS.relax(fresh, Control.unlimited())).objective(),
                within(1e-6));
      }
    }
  }
}
