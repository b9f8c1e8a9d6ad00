package org.cutbook;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.cutbook");

  /** Each may use those before it. The last is the facade. */
  private static final List<String> LAYERS =
      Stream.of(
              ".base..",
              ".model..",
              ".engine..",
              ".io..",
              ".view..",
              ".problem..",
              ".polyhedra..",
              ".study..",
              ".problems..",
              "")
          .map(name -> "org.cutbook" + name)
          .toList();

  @Test
  void eachPackageUsesOnlyThoseAboveIt() {
    classes().should().resideInAnyPackage(LAYERS.toArray(String[]::new)).check(LIBRARY);
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(LAYERS.subList(0, layer).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(LAYERS.get(layer))
          .check(LIBRARY);
    }
  }

  @Test
  void problemsHaveNoCycles() {
    slices().matching("org.cutbook.problems.(*)..").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void onlyTheEnginesKnowTheSolvers() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.cutbook.engine")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google.ortools..", "org.ojalgo..")
        .check(LIBRARY);
  }

  @Test
  void onlyTheViewsDraw() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.cutbook.view")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.knowm..", "java.awt..")
        .check(LIBRARY);
  }
}
