package org.cutbook.problems.smtp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cutbook.model.Expr;
import org.cutbook.model.Point;
import org.cutbook.problem.Context;
import org.cutbook.problem.Cut;
import org.cutbook.problem.CutFamily;
import org.cutbook.problem.Separation;

/**
 * Families that bound a sum of pairwise compatible terms by y(V2, V3). The most violated member is
 * a heaviest clique, and the thesis gives no separation. This one is greedy, for every (a, c, b):
 * once by weight alone, and once each as an extension of the best 3-Criteria cut of either side.
 */
abstract class TermCliques implements CutFamily<ArcFlow> {
  private record Weighted(Term term, double share) {}

  private record Clique(Criteria criteria, List<Term> terms, double violation) {}

  /** Tells whether the family's cuts on these intervals may hold a term. */
  abstract boolean admits(Criteria criteria, Term term);

  /** Tells whether one cut may hold both of two admitted terms. */
  abstract boolean compatible(Criteria criteria, Term one, Term other);

  /** Returns the number of the inequality in the thesis. */
  abstract String equation();

  @Override
  public final Class<ArcFlow> appliesTo() {
    return ArcFlow.class;
  }

  @Override
  public final Separation separate(ArcFlow af, Point point, Context context) {
    int n = af.instance.n();
    double[][] y = af.path(point);
    List<Weighted> support = new ArrayList<>();
    point.forEach(
        af.f,
        (f, value) ->
            support.add(
                new Weighted(
                    new Term(f.index(0), f.index(2), f.index(3), f.index(1)),
                    value / af.instance.demand(f.index(0), f.index(1)))));
    support.sort(Comparator.comparingDouble(Weighted::share).reversed());
    List<Clique> found = new ArrayList<>();
    for (int a = 1; a < n; a++) {
      for (int c = a + 1; c <= n; c++) {
        double across = 0;
        int first = a;
        int last = c - 1;
        List<Weighted> touching =
            support.stream().filter(weighted -> weighted.term().touches(first, last)).toList();
        for (int b = c; b <= n; b++) {
          if (context.control().stopped()) {
            return Separation.stopped(List.of());
          }
          for (int i = a; i < c; i++) {
            across += y[i][b];
          }
          Clique clique = heaviest(new Criteria(a, c, b), touching, across);
          if (clique.violation() > context.violation()) {
            found.add(clique);
          }
        }
      }
    }
    found.sort(Comparator.comparingDouble(Clique::violation).reversed());
    return Separation.heuristic(
        found.stream().limit(2L * context.maxCuts()).map(clique -> write(af, clique)).toList());
  }

  private Clique heaviest(Criteria criteria, List<Weighted> support, double across) {
    List<Weighted> admitted =
        support.stream().filter(weighted -> admits(criteria, weighted.term())).toList();
    Clique best = new Clique(criteria, List.of(), -across);
    for (Predicate<Term> seed :
        List.<Predicate<Term>>of(term -> true, criteria::isLeft, criteria::isRight)) {
      List<Term> terms = new ArrayList<>();
      double violation = -across;
      for (boolean inSeed : new boolean[] {true, false}) {
        for (Weighted weighted : admitted) {
          if (seed.test(weighted.term()) == inSeed && extend(criteria, terms, weighted.term())) {
            violation += weighted.share();
          }
        }
      }
      best = violation > best.violation() ? new Clique(criteria, terms, violation) : best;
    }
    return best;
  }

  private boolean extend(Criteria criteria, List<Term> terms, Term term) {
    for (Term member : terms) {
      if ((member.i() == term.i() && member.j() == term.j())
          || !compatible(criteria, member, term)) {
        return false;
      }
    }
    return terms.add(term);
  }

  /** Writes the cut, strengthened by a term without flow on each arc that has room for one. */
  private Cut write(ArcFlow af, Clique clique) {
    Criteria criteria = clique.criteria();
    List<Term> terms = new ArrayList<>(clique.terms());
    for (SmtpInstance.Arc arc : af.instance.arcs()) {
      int i = arc.i();
      int j = arc.j();
      for (Term term :
          List.of(
              new Term(i, i, j, criteria.b()),
              new Term(i, i, j, criteria.c()),
              new Term(criteria.a(), i, j, j),
              new Term(criteria.c() - 1, i, j, j),
              new Term(i, i, j, j))) {
        if (term.k() <= i
            && j <= term.l()
            && af.instance.demand(term.k(), term.l()) > 0
            && admits(criteria, term)
            && extend(criteria, terms, term)) {
          break;
        }
      }
    }
    Expr sum = new Expr();
    terms.forEach(
        term ->
            sum.plus(
                1 / af.instance.demand(term.k(), term.l()),
                af.f(term.k(), term.l(), term.i(), term.j())));
    return Cut.of(sum.minus(af.across(criteria.a(), criteria.c(), criteria.b())).atMost(0))
        .marking("V2", IntStream.range(criteria.a(), criteria.c()).boxed().toList())
        .marking("V3", IntStream.rangeClosed(criteria.c(), criteria.b()).boxed().toList())
        .noting(equation() + af.criteria(criteria.a(), criteria.c(), criteria.b()));
  }
}
