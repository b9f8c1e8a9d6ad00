package org.cutbook.problems.cvrp;

import java.util.List;
import org.cutbook.io.Dataset;
import org.cutbook.io.Format;
import org.cutbook.io.Schema;
import org.cutbook.problem.About;
import org.cutbook.problem.Algorithm;
import org.cutbook.problem.CutFamily;
import org.cutbook.problem.Formulation;
import org.cutbook.problem.Problem;

/**
 * The capacitated vehicle routing problem, after H. Jiang, Polyhedral Study of Baldacci's Model for
 * the CVRP and Its Extension to the RCSPP, FU Berlin, 2023. Routes from a depot, each within the
 * capacity, visit every customer once at least cost.
 */
public final class Cvrp implements Problem<CvrpInstance> {
  public static final Cvrp PROBLEM = new Cvrp();

  public static final Formulation<CvrpInstance> TWO_COMMODITY =
      Formulation.of(
          About.of(
              "two-commodity",
              "Baldacci's model: load flows along each route, and free space against it",
              "Jiang, (3.1) to (3.6)"),
          CvrpInstance.class,
          TwoCommodity.class,
          (instance, options) -> new TwoCommodity(instance));

  public static final CutFamily<RoutingModel> CAPACITY = new CapacityCuts();

  public static final Algorithm<CvrpInstance> SAVINGS = new Savings();

  private static final Schema SCHEMA =
      Schema.of(
          "depot",
          "capacity",
          "vehicles?",
          "metric?",
          "rounding?",
          "sites(node, demand, x?, y?)",
          "edges?(from, to, cost)");
  private static final List<Format> FORMATS = List.of(new TsplibFormat());

  private Cvrp() {}

  @Override
  public About about() {
    return About.of(
        "cvrp",
        "capacitated vehicle routing",
        "H. Jiang, Polyhedral Study of Baldacci's Model for the CVRP and Its Extension to the"
            + " RCSPP, 2023");
  }

  @Override
  public Class<CvrpInstance> instanceType() {
    return CvrpInstance.class;
  }

  @Override
  public Schema schema() {
    return SCHEMA;
  }

  @Override
  public CvrpInstance read(Dataset data) {
    return CvrpReader.read(data);
  }

  @Override
  public List<Formulation<CvrpInstance>> formulations() {
    return List.of(TWO_COMMODITY);
  }

  @Override
  public List<CutFamily<?>> families() {
    return List.of(CAPACITY);
  }

  @Override
  public List<Algorithm<CvrpInstance>> algorithms() {
    return List.of(SAVINGS);
  }

  @Override
  public List<Format> formats() {
    return FORMATS;
  }

  @Override
  public List<String> examples() {
    return List.of("bakery", "routes-4", "routes-5");
  }
}
