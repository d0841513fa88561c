package org.tussle;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tussle.space.Lattice;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.tussle");

    /** From the top down. Packages on one floor do not know each other. */
    private static final List<List<String>> FLOORS = List.of(
            List.of(".cli.."),
            List.of(".gui.."),
            List.of(""),
            List.of(".report.."),
            List.of(".experiment.."),
            List.of(".storage.."),
            List.of(".comparison.."),
            List.of(".engine..", ".theory.."),
            List.of(".model.."),
            List.of(".reaction.."),
            List.of(".scenario..", ".numerics.."),
            List.of(".expression..", ".space.."),
            List.of(".support.."));

    @Test
    void eachPackageUsesOnlyThoseBelowIt() {
        List<String> above = new ArrayList<>();
        for (List<String> floor : FLOORS) {
            above.addAll(floor);
            for (String room : floor) {
                String[] forbidden = above.stream()
                        .filter(other -> !other.equals(room))
                        .map(other -> "org.tussle" + other)
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage("org.tussle" + room)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(forbidden)
                        .check(CODE);
            }
        }
    }

    @Test
    void eachPackageSaysItsJob() throws IOException {
        try (Stream<Path> tree = Files.walk(Path.of("src/main/java/org/tussle"))) {
            assertThat(tree.filter(Files::isDirectory))
                    .isNotEmpty()
                    .allMatch(folder -> Files.exists(folder.resolve("package-info.java")));
        }
    }

    @Test
    void enginesKnowSpaceOnlyAsAGraph() {
        noClasses()
                .that()
                .resideInAnyPackage("..engine..", "..theory..", "..experiment..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Lattice.class)
                .check(CODE);
    }

    @Test
    void onlyNumericsKnowsTheLibrariesMatrices() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..numerics..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.ejml..", "org.apache.commons.math3.linear..")
                .check(CODE);
    }

    @Test
    void thePartsOfTheReportAndOfTheGuiFormNoCycle() {
        slices().matching("org.tussle.report.(*)..").should().beFreeOfCycles().check(CODE);
        slices().matching("org.tussle.gui.(*)..").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void onlyTheAgentsAndTheGuiKnowMason() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..engine.agents..", "..gui..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("sim..", "ec..")
                .check(CODE);
    }

    @Test
    void onlyTheGuiNeedsAScreenOrFonts() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..gui..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.awt..", "javax.swing..")
                .check(CODE);
    }

    @Test
    void nothingIsDeserializedAndNoOtherGeneratorIsUsed() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(java.io.ObjectInputStream.class, Random.class)
                .check(CODE);
    }

    /** Math may give other last digits on another processor, and StrictMath may not. */
    @Test
    void noResultDependsOnTheProcessor() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..gui..")
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "a function that Math does not round exactly",
                        access -> access.getTargetOwner().isEquivalentTo(Math.class)
                                && access.getName()
                                        .matches("exp|expm1|log|log10|log1p|pow|a?(sin|cos|tan)h?|atan2|cbrt|hypot")))
                .check(CODE);
    }

    @Test
    void theApiShowsNoInternalType() {
        for (Class<?> type : List.of(Tussle.class, Result.class, Verdict.class, TussleException.class)) {
            assertThat(type.getConstructors()).isEmpty();
            assertThat(Arrays.stream(type.getDeclaredMethods())
                            .filter(method -> Modifier.isPublic(method.getModifiers()))
                            .map(Method::toGenericString))
                    .isNotEmpty()
                    .noneMatch(signature -> signature.matches(".*org\\.tussle\\.[a-z].*"));
        }
    }
}
