package dev.myogate.models.trees;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import dev.myogate.models.model.ModelException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;

/** Reads JSON as XGBoost writes it, which includes NaN and Infinity. True and false are 1 and 0. */
final class JsonTree {
    private static final List<String> BARE_NUMBERS = List.of("NaN", "Infinity", "-Infinity");

    private final JsonReader in;
    private final XgboostObject.Budget budget = new XgboostObject.Budget();

    private JsonTree(byte[] file) {
        in = new JsonReader(new InputStreamReader(new ByteArrayInputStream(file), UTF_8));
        in.setStrictness(Strictness.LENIENT);
    }

    static Object parse(byte[] file) {
        JsonTree tree = new JsonTree(file);
        try {
            return tree.value(0);
        } catch (IOException | IllegalStateException | NumberFormatException e) {
            boolean closed = new String(file, UTF_8).stripTrailing().endsWith("}");
            throw closed && !(e instanceof EOFException)
                    ? ModelException.damaged("it is not valid JSON")
                    : ModelException.truncated();
        }
    }

    private Object value(int depth) throws IOException {
        return switch (in.peek()) {
            case BEGIN_OBJECT -> object(depth);
            case BEGIN_ARRAY -> list(depth);
            case STRING -> text(depth);
            case BOOLEAN -> in.nextBoolean() ? 1.0 : 0.0;
            case NULL -> {
                in.nextNull();
                yield Double.NaN;
            }
            default -> in.nextDouble();
        };
    }

    private XgboostObject object(int depth) throws IOException {
        budget.spend(depth);
        XgboostObject object = new XgboostObject();
        for (in.beginObject(); in.hasNext(); ) {
            budget.spend(depth);
            object.put(in.nextName(), value(depth + 1));
        }
        in.endObject();
        return object;
    }

    private Object list(int depth) throws IOException {
        budget.spend(depth);
        XgboostObject.Items items = new XgboostObject.Items();
        for (in.beginArray(); in.hasNext(); ) {
            items.add(value(depth + 1));
        }
        in.endArray();
        return items.build();
    }

    private Object text(int depth) throws IOException {
        String text = in.nextString();
        if (BARE_NUMBERS.contains(text)) {
            return Double.valueOf(text);
        }
        budget.spend(depth);
        return text;
    }
}
