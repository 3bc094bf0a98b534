package dev.myogate.deploy;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CODE =
            new ClassFileImporter()
                    .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                    .importPackages("dev.myogate");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("kernels")
                .definedBy("dev.myogate.kernels..")
                .layer("models")
                .definedBy("dev.myogate.models..")
                .layer("drivers")
                .definedBy("dev.myogate.drivers..")
                .layer("runtime")
                .definedBy("dev.myogate.runtime..")
                .layer("api")
                .definedBy("dev.myogate")
                .layer("deploy")
                .definedBy("dev.myogate.deploy..")
                .layer("example")
                .definedBy("dev.myogate.example..")
                .whereLayer("kernels")
                .mayOnlyBeAccessedByLayers("models", "runtime", "api")
                .whereLayer("models")
                .mayOnlyBeAccessedByLayers("runtime")
                .whereLayer("drivers")
                .mayOnlyBeAccessedByLayers("runtime", "api")
                .whereLayer("runtime")
                .mayOnlyBeAccessedByLayers("api", "deploy")
                .whereLayer("api")
                .mayOnlyBeAccessedByLayers("example")
                .whereLayer("deploy")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("example")
                .mayNotBeAccessedByAnyLayer()
                .ensureAllClassesAreContainedInArchitecture()
                .check(CODE);
    }

    /** A package and those inside it may use each other without cycles, and those listed before. */
    @ParameterizedTest
    @CsvSource({
        "kernels, dsp math filter envelope denoise heart detect features quality metrics",
        "models, model trees onnx formats statistics learn optimise",
        "drivers, support stream time link sensor format store emit system",
        "runtime, settings files worker event pipeline acquire record study output catalog config learn report library night gateway web lab cli"
    })
    void withinAModuleAPackageUsesOnlyThoseBeforeIt(String module, String packages) {
        String root = "dev.myogate." + module + ".";
        List<String> order =
                Stream.of(packages.split(" ", -1)).map(name -> root + name + "..").toList();
        classes()
                .that()
                .resideInAPackage(root + ".")
                .should()
                .resideInAnyPackage(order.toArray(String[]::new))
                .check(CODE);
        for (int i = 0; i + 1 < order.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(order.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(order.subList(i + 1, order.size()).toArray(String[]::new))
                    .check(CODE);
        }
        slices().matching(root + "(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void workstationCodeIsFencedOffFromTheGateway() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "..runtime.lab..", "..runtime.cli..", "..models.optimise..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..runtime.lab..", "..models.optimise..", "..kernels.metrics..")
                .check(CODE.that(not(resideInAPackage("..kernels.metrics.."))));
        noClasses()
                .that()
                .resideOutsideOfPackages("..models.learn..", "..models.statistics..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "libsvm..",
                        "org.tribuo..",
                        "ml.dmlc..",
                        "io.github.metarank..",
                        "org.hipparchus..")
                .check(CODE);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(
                        CODE.stream()
                                .map(JavaClass::getSimpleName)
                                .filter(name -> !name.isEmpty() && !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    /** The server's pools hand every failure to the routes. */
    @Test
    void theRuntimesThreadsAreWorkers() {
        noClasses()
                .that()
                .resideInAPackage("..runtime..")
                .and()
                .haveNameNotMatching(".*\\.(Worker|Exchange|Main)")
                .should()
                .callConstructorWhere(target(owner(assignableTo(Thread.class))))
                .check(CODE);
    }

    @Test
    void kernelsHaveNoIoThreadsOrLogging() {
        noClasses()
                .that()
                .resideInAPackage("dev.myogate.kernels..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "(java\\.(io|nio|net|util\\.concurrent|lang\\.Thread)|org\\.tinylog).*")
                .check(CODE);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(CODE.stream().map(JavaClass::getPackage).distinct())
                .isNotEmpty()
                .allMatch(each -> each.isAnnotatedWith("org.jspecify.annotations.NullMarked"));
    }

    /** A line may be added to this list, and never changed or removed. */
    @Test
    void thePublicApiIsAsPromised() throws IOException {
        List<String> members =
                CODE.stream()
                        .filter(type -> type.getPackageName().equals("dev.myogate"))
                        .map(JavaClass::reflect)
                        .filter(type -> Modifier.isPublic(type.getModifiers()))
                        .flatMap(ArchitectureTest::publicMembers)
                        .toList();
        assertThat(members)
                .containsExactlyInAnyOrderElementsOf(
                        Files.readAllLines(
                                Product.ROOT.resolve("deploy/src/test/resources/public-api.txt")));
    }

    private static Stream<String> publicMembers(Class<?> type) {
        Stream<Executable> calls =
                Stream.concat(
                        Arrays.stream(type.getConstructors()),
                        Arrays.stream(type.getDeclaredMethods()));
        return Stream.concat(
                        calls.map(Executable::toGenericString),
                        Arrays.stream(type.getFields()).map(Object::toString))
                .filter(member -> member.startsWith("public"));
    }
}
