package org.cutbook.problems.smtp;

import java.util.List;
import org.cutbook.io.Dataset;
import org.cutbook.io.Schema;
import org.cutbook.problem.About;
import org.cutbook.problem.Algorithm;
import org.cutbook.problem.CutFamily;
import org.cutbook.problem.Formulation;
import org.cutbook.problem.Generator;
import org.cutbook.problem.Problem;

/**
 * The single path multicommodity trading problem (S. Yim, Single Path Multicommodity Trading
 * Problem on Acyclic Network, Seoul National University, 2023). A trader picks one path from node 1
 * to node n, and volumes of the requests whose ends it visits, to maximise revenue less the cost of
 * carrying.
 */
public final class Smtp implements Problem<SmtpInstance> {
  public static final Smtp PROBLEM = new Smtp();

  public static final Formulation<SmtpInstance> AF =
      Formulation.of(
          About.of("af", "arc-flow: a flow for each request on each arc", "Yim, Problem 2.1.1"),
          SmtpInstance.class,
          ArcFlow.class,
          (instance, options) -> new ArcFlow(instance));

  public static final Formulation<SmtpInstance> TF =
      Formulation.of(
          About.of("tf", "triple: the load of each arc, by destination", "Yim, Problem 2.4.1"),
          SmtpInstance.class,
          Triple.class,
          (instance, options) -> new Triple(instance));

  public static final CutFamily<ArcFlow> THREE_CRITERIA = new ThreeCriteria();

  public static final Algorithm<SmtpInstance> APPRO_HEUR = new ApproHeur();

  private static final Schema SCHEMA =
      Schema.of(
          "nodes?",
          "capacity",
          "sites?(node, x?, y?)",
          "arcs(from, to, cost)",
          "requests(from, to, demand, revenue)");

  private Smtp() {}

  @Override
  public About about() {
    return About.of(
        "smtp",
        "single path multicommodity trading",
        "S. Yim, Single Path Multicommodity Trading Problem on Acyclic Network, 2023");
  }

  @Override
  public Class<SmtpInstance> instanceType() {
    return SmtpInstance.class;
  }

  @Override
  public Schema schema() {
    return SCHEMA;
  }

  @Override
  public SmtpInstance read(Dataset data) {
    return SmtpReader.read(data);
  }

  @Override
  public List<Formulation<SmtpInstance>> formulations() {
    return List.of(AF, TF);
  }

  @Override
  public List<CutFamily<?>> families() {
    return List.of(THREE_CRITERIA);
  }

  @Override
  public List<Algorithm<SmtpInstance>> algorithms() {
    return List.of(APPRO_HEUR);
  }

  @Override
  public List<Generator> generators() {
    return List.of(new ThesisGenerator());
  }

  @Override
  public List<String> examples() {
    return List.of("trader-5", "trader-7", "trader-9");
  }
}
