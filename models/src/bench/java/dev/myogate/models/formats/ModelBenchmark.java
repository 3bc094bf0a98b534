package dev.myogate.models.formats;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.myogate.models.model.Classifier;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One row, against ONNX Runtime on one thread. Its input tensor is made once and refilled, and its
 * outputs are not even copied to Java, so that it is timed at its best.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
public class ModelBenchmark {
    @Param({
        "models/onnx-lda-multi",
        "models/onnx-mlp-relu-multi",
        "models/onnx-svm-rbf-multi-platt",
        "models/onnx-extratrees-bin-100",
        "networks/cnn",
        "networks/tcn",
        "networks/gru"
    })
    public String name;

    /** Each name is a folder in this one, with a model.onnx and an inputs.csv. */
    @Param("../../shared")
    public String folder;

    private Classifier model;
    private double[][] rows;
    private double[] scores;
    private int next;
    private OrtSession session;
    private FloatBuffer buffer;
    private Map<String, OnnxTensor> inputs;

    @Setup
    public void load() throws IOException, OrtException {
        byte[] file = Files.readAllBytes(Path.of(folder, name, "model.onnx"));
        model = ModelFormats.read(file);
        scores = new double[model.scoreCount()];
        rows =
                Files.readAllLines(Path.of(folder, name, "inputs.csv")).stream()
                        .skip(1)
                        .map(
                                line ->
                                        Arrays.stream(line.split(",", -1))
                                                .mapToDouble(Double::parseDouble)
                                                .toArray())
                        .toArray(double[][]::new);
        OrtEnvironment environment = OrtEnvironment.getEnvironment();
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            session = environment.createSession(file, options);
        }
        buffer =
                ByteBuffer.allocateDirect(Float.BYTES * model.width())
                        .order(ByteOrder.nativeOrder())
                        .asFloatBuffer();
        inputs =
                Map.of(
                        session.getInputNames().iterator().next(),
                        OnnxTensor.createTensor(
                                environment,
                                buffer,
                                LongStream.concat(
                                                LongStream.of(1),
                                                model.inputShape().stream()
                                                        .mapToLong(Integer::longValue))
                                        .toArray()));
    }

    /** The rows take turns, so that no branch predictor learns one by heart. */
    private double[] row() {
        next = next + 1 == rows.length ? 0 : next + 1;
        return rows[next];
    }

    @Benchmark
    public int myogate() {
        return model.evaluate(row(), scores);
    }

    @Benchmark
    public int onnxRuntime() throws OrtException {
        double[] row = row();
        for (int i = 0; i < row.length; i++) {
            buffer.put(i, (float) row[i]);
        }
        try (OrtSession.Result result = session.run(inputs)) {
            return result.size();
        }
    }
}
