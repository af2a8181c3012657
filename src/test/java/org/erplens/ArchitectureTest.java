package org.erplens;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.erplens.command.LensCommand;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<List<String>> ROWS =
      List.of(
          List.of("util"),
          List.of("data"),
          List.of("runtime"),
          List.of("io", "signal", "stats", "simulate"),
          List.of("decoder", "install"),
          List.of("evaluate"),
          List.of("explain"),
          List.of("figure"),
          List.of("study"),
          List.of("library"),
          List.of("command"),
          List.of("imagej", "cli"));
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.contains("test-classes") && !location.contains("HandleExtraFileTypes"))
          .importPackages("org.erplens");

  @Test
  void packagesImportOnlyFromRowsBelow() {
    for (int row = 0; row < ROWS.size(); row++) {
      for (String name : ROWS.get(row)) {
        String[] forbidden =
            ROWS.subList(row, ROWS.size()).stream()
                .flatMap(List::stream)
                .filter(other -> !other.equals(name))
                .map(ArchitectureTest::pattern)
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage(pattern(name))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(forbidden)
            .allowEmptyShould(true)
            .check(MAIN);
      }
    }
  }

  @Test
  void everyClassIsInARowAndChecksItsNulls() {
    List<String> names = ROWS.stream().flatMap(List::stream).toList();
    assertThat(MAIN)
        .isNotEmpty()
        .allSatisfy(
            type -> {
              assertThat(type.getPackageName().split("\\.")[2]).isIn(names);
              assertThat(type.getPackage().isAnnotatedWith(NullMarked.class))
                  .as(type.getPackageName())
                  .isTrue();
            });
  }

  @Test
  void librariesStayInTheirPackages() {
    confine("decoder", "ai.djl..");
    confine("cli", "picocli..");
    confine("imagej", "javax.swing..", "ij.gui..", "net.miginfocom..");
  }

  private static void confine(String name, String... libraries) {
    noClasses()
        .that()
        .resideOutsideOfPackage(pattern(name))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(libraries)
        .check(MAIN);
  }

  private static String pattern(String name) {
    return "org.erplens." + name + "..";
  }

  @Test
  void aCommandHasAtMostTwoSuperclassesOfOurs() {
    assertThat(MAIN.stream().filter(type -> type.isAssignableTo(LensCommand.class)))
        .hasSizeGreaterThan(28)
        .allSatisfy(
            type ->
                assertThat(type.getAllRawSuperclasses())
                    .as(type.getName())
                    .filteredOn(parent -> parent.getName().startsWith("org.erplens"))
                    .hasSizeLessThanOrEqualTo(2));
  }
}
