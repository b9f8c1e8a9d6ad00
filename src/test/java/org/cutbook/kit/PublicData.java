package org.cutbook.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.cutbook.Cutbook;
import org.cutbook.problem.Instance;
import org.junit.jupiter.api.Assumptions;

/**
 * The public instances, which tests read in place. Without them a test is skipped, except in CI.
 */
public final class PublicData {
  private PublicData() {}

  public static Path path(String name) {
    Path root = Path.of(System.getProperty("cutbook.root", ".."));
    Path file =
        Path.of(System.getProperty("cutbook.data", root.resolve("../shared/data").toString()))
            .resolve(name)
            .normalize();
    require(Files.exists(file), "the public file " + file);
    return file;
  }

  public static Instance load(String name) {
    return Cutbook.load(path(name).toString());
  }

  /** Skips the test if something that it needs is missing; in CI, fails it. */
  public static void require(boolean present, String what) {
    if (Boolean.parseBoolean(System.getenv("CI"))) {
      assertThat(present).as("CI needs " + what).isTrue();
    }
    Assumptions.assumeTrue(present, "needs " + what);
  }
}
