package dev.seldom.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.seldom.spi.Estimator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules on what may depend on what, over everything that the command line ships with. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.seldom");

  private static final String[] API = {
    "dev.seldom.model",
    "dev.seldom.model.internal",
    "dev.seldom.recorders",
    "dev.seldom.run",
    "dev.seldom.sim",
    "dev.seldom.spi"
  };
  private static final String[] CORE = {"dev.seldom", "dev.seldom.internal.."};
  private static final String CLI = "dev.seldom.cli..";

  @Test
  void theRulesSeeThePlugins() {
    assertThat(PRODUCT.stream().map(ArchitectureTest::module).distinct())
        .contains("api", "core", "cli", "networks", "splitting", "report", "prometheus");
  }

  @Test
  void theApiNeedsOnlyTheJdkAndAnnotations() {
    classes()
        .that()
        .resideInAnyPackage(API)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(with(API, "java..", "org.jspecify..", "jakarta.inject"))
        .check(PRODUCT);
  }

  @Test
  void pluginsUseNeitherTheCoreNorGuice() {
    noClasses()
        .that()
        .resideOutsideOfPackages(with(CORE, CLI))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(with(CORE, CLI, "com.google.inject.."))
        .check(PRODUCT);
  }

  @Test
  void theCoreAndTheCommandLineKnowNoPlugin() {
    assertThat(acrossModules())
        .filteredOn(use -> Set.of("core", "cli").contains(module(use.getOriginClass())))
        .isNotEmpty()
        .allMatch(use -> Set.of("api", "toolkit", "core").contains(module(use.getTargetClass())));
  }

  @Test
  void noModuleUsesTheInternalsOfAnotherButTheToolkit() {
    assertThat(acrossModules())
        .filteredOn(use -> !module(use.getTargetClass()).equals("toolkit"))
        .filteredOn(
            use ->
                !module(use.getOriginClass()).equals("core")
                    || !module(use.getTargetClass()).equals("api"))
        .noneMatch(use -> use.getTargetClass().getPackageName().contains(".internal"));
  }

  @Test
  void noMethodUsesAnother() {
    Set<String> methods =
        PRODUCT.stream()
            .filter(type -> !type.isInterface() && type.isAssignableTo(Estimator.class))
            .map(ArchitectureTest::module)
            .collect(Collectors.toSet());
    assertThat(methods).contains("importancesampling", "crossentropy", "antcolony", "truncation");
    assertThat(acrossModules())
        .filteredOn(use -> methods.contains(module(use.getOriginClass())))
        .noneMatch(use -> methods.contains(module(use.getTargetClass())));
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theOrdinaryInstallationLacksSpark() {
    assertThat(getClass().getResource("/org/apache/spark/SparkContext.class")).isNull();
  }

  private static List<Dependency> acrossModules() {
    return PRODUCT.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> use.getTargetClass().getPackageName().startsWith("dev.seldom"))
        .filter(use -> !module(use.getOriginClass()).equals(module(use.getTargetClass())))
        .toList();
  }

  private static String module(JavaClass type) {
    String name = type.getPackageName();
    if (List.of(API).contains(name)) {
      return "api";
    }
    return name.matches("dev\\.seldom(\\.internal.*)?") ? "core" : name.split("\\.", -1)[2];
  }

  private static String[] with(String[] packages, String... more) {
    return Stream.concat(Stream.of(packages), Stream.of(more)).toArray(String[]::new);
  }
}
