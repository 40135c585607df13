package org.clonedelta;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ORDER =
      List.of(
          "model",
          "inference",
          "simulation",
          "input",
          "results",
          "pipeline",
          "api",
          "report",
          "cli");

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("org.clonedelta");

  private static String[] packages(int from, int to) {
    return ORDER.subList(from, to).stream()
        .map(p -> "org.clonedelta." + p + "..")
        .toArray(String[]::new);
  }

  @Test
  void everyClassIsInAKnownPackage() {
    classes().should().resideInAnyPackage(packages(0, ORDER.size())).check(MAIN);
  }

  @Test
  void packagesDependOnlyOnThoseBeforeThem() {
    for (int i = 1; i < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(0, i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(i, ORDER.size()))
          .check(MAIN);
    }
  }

  @Test
  void theFirstFourPackagesKnowNothingOfSpark() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(0, 4))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(MAIN);
  }

  /** They differ between the Scala versions of Spark 3.5 and 4. */
  @Test
  void nothingUsesScalaCollections() {
    noClasses().should().dependOnClassesThat().resideInAPackage("scala.collection..").check(MAIN);
  }
}
