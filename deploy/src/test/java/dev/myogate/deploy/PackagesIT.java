package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(240)
class PackagesIT {
    private static final Path PACKAGES = Product.ROOT.resolve("deploy/target/packages");

    @TempDir Path folder;

    private static List<Path> filesIn(Path parent, String ending) throws IOException {
        try (Stream<Path> files = Files.list(parent)) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    private static Path built(String ending) throws IOException {
        assertThat(filesIn(PACKAGES, ending)).hasSize(1);
        return filesIn(PACKAGES, ending).get(0);
    }

    /** Returns the folder that a tarball makes. */
    private Path unpack(String kind) throws Exception {
        Product.requireProgram("tar");
        Path parent = Files.createDirectory(folder.resolve("my " + kind));
        Product.output(parent.getParent(), "tar", "-xf", built(kind + ".tar.gz"), "-C", parent);
        return filesIn(parent, "").get(0);
    }

    @Test
    void theGatewayPackagesAreAtMostTenMegabytes() throws IOException {
        assertThat(Files.size(built(".deb"))).isLessThan(10_000_000);
        assertThat(Files.size(built("gateway.tar.gz"))).isLessThan(10_000_000);
    }

    @Test
    void theTarballRunsInAFolderWithSpacesAndAfterAMove() throws Exception {
        Path home = unpack("gateway");
        assertThat(Product.output(folder, home.resolve("bin/myogate"), "demo", "--seconds", 2))
                .contains("onset");
        Path launcher = Files.move(home, folder.resolve("some other place")).resolve("bin/myogate");
        Product.require(Files.exists(Path.of("/proc/self")), "Linux");
        assertThat(
                        Product.output(
                                folder,
                                "env",
                                "MYOGATE_JAVA_OPTS=-verbose:class",
                                launcher,
                                "demo",
                                "--seconds",
                                0.1))
                .containsPattern("java.lang.reflect.Proxy +source: shared objects file");
        try (Product train =
                new Product(
                        folder,
                        launcher,
                        "train",
                        "--simulated=1",
                        "--algorithm=svm",
                        "--out=m.onnx")) {
            assertThat(train.exitStatus()).isEqualTo(2);
            assertThat(train.err()).contains("workstation");
        }
        try (Product inspect = new Product(folder, launcher, "inspect", sample("sheets.xlsx"))) {
            assertThat(inspect.exitStatus()).isEqualTo(2);
            assertThat(inspect.err()).contains("xlsx", "CSV", "workstation");
        }
    }

    private static Path sample(String name) {
        return Path.of(
                System.getProperty("myogate.root"), "drivers/src/test/resources/recordings", name);
    }

    @Test
    void theWorkstationHasTheTrainersAndANoticeForEveryLibrary() throws Exception {
        Path home = unpack("workstation");
        List<String> libraries =
                Stream.concat(
                                filesIn(home.resolve("lib"), ".jar").stream(),
                                filesIn(home.resolve("workstation"), ".jar").stream())
                        .map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", ""))
                        .filter(name -> !name.startsWith("myogate"))
                        .toList();
        assertThat(libraries).contains("jssc", "libsvm", "lightgbm4j");
        assertThat(Files.readString(home.resolve("licences/copyright")).split("[\\s,]+"))
                .containsAll(libraries);
        for (String name : List.of("sheets.xlsx", "version73.mat")) {
            assertThat(Product.output(folder, home.resolve("bin/myogate"), "inspect", sample(name)))
                    .contains("500 Hz", "SOL");
        }
    }

    @Test
    void lintianFindsNoError() throws Exception {
        Product.requireProgram("lintian");
        assertThat(
                        Product.output(
                                folder,
                                "lintian",
                                "--allow-root",
                                "--fail-on",
                                "error",
                                built(".deb")))
                .doesNotContain("E: ");
    }

    @Test
    void theUnitConfigManualAndCompletionWork() throws Exception {
        Product.requireProgram("dpkg-deb");
        Product.requireProgram("systemd-analyze");
        Product.requireProgram("man");
        Product.output(folder, "dpkg-deb", "-x", built(".deb"), "root");
        Path root = folder.resolve("root");
        String unit = Files.readString(root.resolve("lib/systemd/system/myogate.service"));
        Files.writeString(
                folder.resolve("myogate.service"),
                unit.replace("=/usr/bin/myogate", "='" + Product.LAUNCHER + "'"));
        try (Product verify =
                new Product(folder, "systemd-analyze", "verify", "--man=no", "./myogate.service")) {
            assertThat(verify.exitStatus()).as(verify.err()).isZero();
            assertThat(verify.err()).doesNotContain("myogate");
        }
        assertThat(
                        Product.output(
                                folder,
                                Product.LAUNCHER,
                                "check",
                                root.resolve("etc/myogate/myogate.toml")))
                .contains("detector");
        assertThat(
                        Product.output(
                                folder,
                                "man",
                                "-l",
                                root.resolve("usr/share/man/man1/myogate.1.gz")))
                .contains("myogate bench", "--max-delay", "myogate compare pipelines");
        String complete =
                ". \"$0\"; COMP_LINE='myogate run --ma'; COMP_WORDS=($COMP_LINE); COMP_CWORD=2; _complete_myogate; echo ${COMPREPLY[*]}";
        assertThat(
                        Product.output(
                                folder,
                                "bash",
                                "-c",
                                complete,
                                root.resolve("usr/share/bash-completion/completions/myogate")))
                .isEqualTo("--markers\n");
    }
}
