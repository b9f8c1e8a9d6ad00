package org.cutbook.study;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cutbook.engine.Bound;
import org.cutbook.problem.Component;
import org.cutbook.problem.Outcome;
import org.cutbook.problem.Problem;
import org.cutbook.problem.Solution;
import org.jspecify.annotations.Nullable;

/** One step of a study, and what it gave. Algorithms that ran in one call share a number. */
public final class Step {
  /** What a step did. */
  public enum Kind {
    FORMULATE,
    CUTS,
    REFINE,
    APPROX,
    SOLVE;

    /** Returns what a problem offers for it. */
    public List<Component> of(Problem<?> problem) {
      return List.copyOf(
          switch (this) {
            case FORMULATE -> Extensions.formulations(problem);
            case CUTS -> Extensions.families(problem);
            case REFINE -> problem.refinements();
            case APPROX -> Extensions.algorithms(problem);
            case SOLVE ->
                Stream.<Component>concat(
                        problem.solvers().stream(),
                        Stream.of(GenericMethod.MIP, GenericMethod.BRANCH_AND_CUT))
                    .toList();
          });
    }

    /** Returns the name of its magic. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final int number;
  private final Kind kind;
  private final String name;
  private final String command;
  private final Outcome outcome;
  private final Status status;
  private final List<Round> rounds;
  private final @Nullable Stage stage;
  private final Settings settings;
  private final double seconds;
  private RefineLoop.@Nullable State refining;

  Step(
      int number,
      Kind kind,
      String name,
      String command,
      Outcome outcome,
      List<Round> rounds,
      @Nullable Stage stage,
      Settings settings,
      double seconds) {
    this.number = number;
    this.kind = kind;
    this.name = name;
    this.command = command;
    this.outcome = outcome;
    this.status = status(kind, outcome);
    this.rounds = List.copyOf(rounds);
    this.stage = stage;
    this.settings = settings;
    this.seconds = seconds;
  }

  private static Status status(Kind kind, Outcome outcome) {
    if (outcome.isInfeasible()) {
      return Status.INFEASIBLE;
    }
    if (outcome.isUnbounded()) {
      return Status.UNBOUNDED;
    }
    if (outcome.limit().isPresent()) {
      return Status.LIMIT;
    }
    boolean closed =
        outcome.solution().isPresent()
            && outcome.bound().isPresent()
            && Gaps.isClosed(outcome.bound().get().value(), outcome.solution().get().value());
    return kind == Kind.SOLVE && closed ? Status.OPTIMAL : Status.OK;
  }

  /** Returns its place in the study, from 1. */
  public int number() {
    return number;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the formulation, families, algorithm or method, with the options given. */
  public String name() {
    return name;
  }

  /** Returns the magic that repeats it. */
  public String command() {
    return command;
  }

  public Status status() {
    return status;
  }

  /** Returns its bound, its solution, its guarantee and what it has to say. */
  public Outcome outcome() {
    return outcome;
  }

  public double seconds() {
    return seconds;
  }

  Settings settings() {
    return settings;
  }

  List<Round> rounds() {
    return rounds;
  }

  /** The formulation as this step left it, if it worked on one. */
  @Nullable Stage stage() {
    return stage;
  }

  /** Returns a copy that knows the time points that it left. */
  Step with(RefineLoop.State state) {
    Step copy = new Step(number, kind, name, command, outcome, rounds, stage, settings, seconds);
    copy.refining = state;
    return copy;
  }

  RefineLoop.@Nullable State refining() {
    return refining;
  }

  double boundOrNaN() {
    return outcome.bound().map(Bound::value).orElse(Double.NaN);
  }

  double valueOrNaN() {
    return outcome.solution().map(Solution::value).orElse(Double.NaN);
  }

  @Override
  public String toString() {
    return command + ": " + status;
  }
}
