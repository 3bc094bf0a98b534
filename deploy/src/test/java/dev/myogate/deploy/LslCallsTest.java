package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the binding against liblsl's headers, without loading it. Only types that are passed alike
 * on processors of 32 and 64 bits are allowed, so a {@code long} or {@code size_t} fails.
 */
class LslCallsTest {
    @Test
    void everyCallHasTheTypesThatTheHeadersDeclare() throws Exception {
        String headers = headers();
        List<Method> calls =
                Stream.of(
                                Class.forName("dev.myogate.drivers.link.lsl.LslCalls")
                                        .getDeclaredMethods())
                        .filter(method -> Modifier.isNative(method.getModifiers()))
                        .toList();
        assertThat(calls).hasSizeGreaterThan(20);
        for (Method call : calls) {
            Matcher declared =
                    Pattern.compile("LIBLSL_C_API ([^;(]*?)" + call.getName() + "\\(([^)]*)\\);")
                            .matcher(headers);
            assertThat(declared.find()).as(call.getName()).isTrue();
            // Any result in a register may be ignored.
            if (call.getReturnType() != void.class) {
                assertThat(javaType(declared.group(1)))
                        .as(call.getName())
                        .isEqualTo(call.getReturnType().getSimpleName());
            }
            List<String> parameters =
                    Stream.of(declared.group(2).split(",", -1))
                            .map(parameter -> parameter.strip().replaceFirst("\\w+$", ""))
                            .filter(type -> !type.isEmpty())
                            .toList();
            assertThat(parameters).as(call.getName()).hasSize(call.getParameterCount());
            for (int i = 0; i < parameters.size(); i++) {
                assertThat(javaType(parameters.get(i)))
                        .as("%s, parameter %d", call.getName(), i + 1)
                        .isEqualTo(call.getParameterTypes()[i].getSimpleName());
            }
        }
    }

    private static String javaType(String declared) {
        return switch (declared.replace("const", "").replaceAll("\\s", "")) {
            case "int32_t", "uint32_t", "lsl_channel_format_t" -> "int";
            case "double" -> "double";
            case "int32_t*" -> "int[]";
            case "double*" -> "double[]";
            case "char*" -> "String";
            case "char**",
                    "lsl_streaminfo*",
                    "lsl_streaminfo",
                    "lsl_inlet",
                    "lsl_outlet",
                    "lsl_xml_ptr",
                    "lsl_continuous_resolver" ->
                    "Pointer";
            default -> "nothing, for " + declared;
        };
    }

    private static String headers() throws IOException {
        StringBuilder text = new StringBuilder();
        try (Stream<Path> files = Files.list(LslLab.prefix().resolve("include/lsl"))) {
            for (Path file : files.toList()) {
                text.append(Files.readString(file));
            }
        }
        return text.toString().replaceAll("(?m)^#.*", "");
    }
}
