package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectAndConvertTest {
    @TempDir Path folder;
    private Path in;

    @BeforeEach
    void writeRecording() throws IOException {
        in =
                Files.writeString(
                        folder.resolve("in.txt"),
                        "Sampling rate: 1259.259 Hz\nIndex;=A1 (mV);\"knee \"\"x\"\" (deg)\"\n0;0,0037;60\n1;;61\n2;-1,5;62\n");
    }

    @Test
    void inspectSaysWhatWasReadAndAssumed() {
        assertThat(Cli.run("inspect", in).succeeded())
                .contains(
                        "semicolon-separated",
                        "1259.259 Hz",
                        "=A1, full scale 1.5 mV",
                        "left out as a counter: Index");
        assertThat(Cli.run("inspect", in, "--json").succeeded())
                .contains(
                        "\"rate_hz\":1259.259,\"samples\":3,\"channels\":[{\"name\":\"=A1\",\"unit\":\"mV\",\"full_scale\":1.5},{\"name\":\"knee \\\"x\\\"\"");
    }

    @Test
    void aRoundTripThroughBdfKeepsValuesUnitsLossesAndText() throws IOException {
        Cli.run("convert", in, folder.resolve("a.bdf")).succeeded();
        Cli.run("convert", folder.resolve("a.bdf"), folder.resolve("b.csv")).succeeded();
        assertThat(Files.readAllLines(folder.resolve("b.csv")))
                .containsExactly(
                        "time_s,'=A1 (mV),\"knee \"\"x\"\" (deg)\"",
                        "0,0.0037,60",
                        "0.0007941,NaN,61",
                        "0.0015882,-1.5,62");
        assertThat(Cli.run("inspect", folder.resolve("b.csv")).succeeded())
                .contains("  =A1, full scale");
    }

    @Test
    void convertLosesNothing() throws IOException {
        Path raw = Files.writeString(folder.resolve("raw-0001.bdf"), "precious");
        Cli.run("convert", in, raw).refused("never overwritten");
        Cli.run("convert", in, folder.resolve("out.xlsx")).refused(".csv or .bdf");
        Cli.run("convert", in, folder.resolve("absent/out.csv")).refused("folder does not exist");
        Files.createFile(folder.resolve("session.toml"));
        Cli.run("convert", in, folder.resolve("events.csv")).refused("live run");
        Path csv = Files.copy(in, folder.resolve("same.csv"));
        Cli.run("convert", csv, csv).refused("overwrite");
        assertThat(raw).hasContent("precious");
        assertThat(csv).hasSameBinaryContentAs(in);
    }
}
