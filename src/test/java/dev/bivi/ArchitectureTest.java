package dev.bivi;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Data goes one way: file, model, problem, method, kernels, result, report. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.bivi");
  private static final String[] OUTER = {
    "dev.bivi.io..", "dev.bivi.report..", "dev.bivi.paper..", "dev.bivi.cli.."
  };

  @Test
  void kernelsKnowNothingOfSolvers() {
    classes()
        .that()
        .resideInAPackage("dev.bivi.kernel..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(withPlatform("dev.bivi.kernel.."))
        .check(PRODUCT);
  }

  @Test
  void methodsKnowNothingOfModels() {
    classes()
        .that()
        .resideInAnyPackage("dev.bivi", "dev.bivi.method..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(withPlatform("dev.bivi", "dev.bivi.method..", "dev.bivi.kernel.."))
        .check(PRODUCT);
  }

  @Test
  void theLibraryKnowsNothingOfFilesOrOfTheCommandLinesDependencies() {
    noClasses()
        .that()
        .resideOutsideOfPackages(OUTER)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(OUTER)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "picocli..", "com.fasterxml..", "org.apache..")
        .check(PRODUCT);
  }

  @Test
  void nothingKnowsOfTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.bivi.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.bivi.cli..", "picocli..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheSimdPackageUsesTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.bivi.kernel..simd..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector..")
        .check(PRODUCT);
  }

  private static String[] withPlatform(String... packages) {
    String platform = "java.. jdk.. com.sun.management.. org.jspecify.. ";
    return (platform + String.join(" ", packages)).split(" ");
  }
}
