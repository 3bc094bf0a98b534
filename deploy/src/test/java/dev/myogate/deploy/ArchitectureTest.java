package dev.myogate.deploy;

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

    @Test
    void theRuntimesPackagesHaveNoCycles() {
        slices().matching("dev.myogate.runtime.(*)..").should().beFreeOfCycles().check(CODE);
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
